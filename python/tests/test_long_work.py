"""Long work leaves the interpreter free, and can be stopped."""

import _thread
import threading

import pytest

import blowcert


def endless(timeout: float) -> blowcert.Result:
    """A search through many millions of nodes."""
    return blowcert.solve("z^7+x^11+y^13", char=2, level=1, jobs=1, max_nodes=1_400_000, timeout=timeout)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_work() -> None:
    # The timer fires only if the GIL is free. If the work went on until its timeout, the witness would fire before the end.
    witness = threading.Event()
    late = threading.Timer(20, witness.set)
    late.start()
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        endless(timeout=60)
    late.cancel()
    assert not witness.is_set()
    assert blowcert.resolve("y^2-x^3")


def test_a_timeout_gives_what_was_found() -> None:
    result = endless(timeout=0.2)
    assert result.verdict in ("INCOMPLETE", "UNDECIDED")
    assert "--timeout" in repr(result)
