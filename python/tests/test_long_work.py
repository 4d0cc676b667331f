"""Long work leaves the interpreter free, and can be stopped."""

import os
import signal
import threading

import pytest

import blowcert


def endless(timeout: float) -> blowcert.Result:
    """A search through many millions of nodes."""
    return blowcert.solve("z^7+x^11+y^13", char=2, level=1, jobs=1, max_nodes=1_400_000, timeout=timeout)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_work() -> None:
    # A job in the background starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer fires only if the GIL is free. If the work went on until its timeout, the witness would fire.
    witness = threading.Event()
    late = threading.Timer(20, witness.set)
    late.start()
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        endless(timeout=60)
    late.cancel()
    assert not witness.is_set()
    assert blowcert.resolve("y^2-x^3")


def test_a_timeout_gives_what_was_found() -> None:
    result = endless(timeout=0.2)
    assert result.verdict in ("INCOMPLETE", "UNDECIDED")
    assert "--timeout" in repr(result)
