//! The page in headless Chromium. A driver script is appended to it, and leaves what it saw in the page's DOM.

use crate::fixtures::{HOSTILE, bush, chain, explained, geometry, hostile, kangaroo, misshapen};
use crate::output;
use blowcert::report;
use serde_json::{Value, json};
use std::process::Command;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --window-size=1400,900 --dump-dom";

/// Runs `driver`, the body of a function, on the page, and returns its result. Any error in a script fails the test.
fn drive(page: &str, driver: &str) -> Value {
    let watch = "<head><script>const errors = []; onerror = (message) => errors.push(message);</script>";
    let script = format!(
        "<script>
        const one = (selector) => document.querySelector(selector);
        const all = (selector) => [...document.querySelectorAll(selector)];
        const click = (selector) => one(selector).dispatchEvent(new MouseEvent('click', {{ bubbles: true }}));
        const go = (node) => {{ one('#goto').value = node; one('#goto').dispatchEvent(new Event('change')); }};
        const heading = () => one('#details h3').textContent;
        let result;
        try {{ result = (() => {{ {driver} }})(); }} catch (error) {{ errors.push(String(error)); }}
        document.documentElement.textContent = JSON.stringify({{ errors, result }})
          .replace(/[<>&\\u00a0]/g, (c) => '\\\\u' + c.charCodeAt(0).toString(16).padStart(4, '0'));
        </script></body>"
    );
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("page.html");
    std::fs::write(&file, page.replacen("<head>", watch, 1).replacen("</body>", &script, 1)).unwrap();
    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args(FLAGS.split(' ')).arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium refuses to start its sandbox as root.
    chromium.args((output(Command::new("id").arg("-u")).trim() == "0").then_some("--no-sandbox"));
    let dom = output(chromium.arg(format!("file://{}", file.display())));
    let seen: Value = serde_json::from_str(&dom[dom.find('{').unwrap()..=dom.rfind('}').unwrap()]).unwrap();
    assert_eq!(seen["errors"], json!([]));
    seen["result"].clone()
}

#[test]
#[ignore = "needs Chromium"]
fn the_kangaroo_can_be_explored() {
    // Node 4 is z² + x⁶y³ + x⁶y⁵: both divisors are bad, and the polygon has two points.
    let certificate = kangaroo();
    let driver = "
        const seen = { verdict: one('#verdict').textContent, hash: one('#hash').textContent, dots: all('#tree .node').length };
        click('#tree .node.kangaroo');
        seen.kangaroo = [heading(), location.hash, one('#details .fell').textContent];
        seen.residual = all('#path tbody td:last-child').map((cell) => cell.textContent);
        const [base, exponent] = [...one('#details msup').children].map((part) => part.getBoundingClientRect());
        seen.raised = exponent.bottom < base.bottom;
        click('#tree [data-node=\"4\"]');
        seen.figures = [all('.divisors path.bad').length, all('.polygon .point').length];
        click('#tree [data-fold=\"1\"]');
        seen.folded = [all('#tree .node').length, heading()];
        one('#viewport').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
        seen.moved = [all('#tree .node').length, heading()];
        seen.fetched = performance.getEntriesByType('resource').length;
        return seen;";
    let expected = json!({
        "verdict": "INCOMPLETE", "hash": certificate.hash().to_string(), "dots": 5,
        "kangaroo": ["Node 3, year 3", "#node-3", "0"], "residual": ["5", "2", "2", "3 ↑"], "raised": true,
        "figures": [2, 2], "folded": [2, "Node 1, year 1"], "moved": [5, "Node 2, year 2"], "fetched": 0,
    });
    assert_eq!(drive(&report::html(&certificate, &explained(&certificate)), driver), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn large_trees_draw_only_what_is_in_view() {
    let driver = "
        const seen = { startsFolded: one('#count').textContent.includes(' of ') };
        click('#unfold');
        go(1999);
        const view = one('#viewport').getBoundingClientRect(), dot = one('#tree .node.chosen').getBoundingClientRect();
        seen.inView = dot.left >= view.left && dot.right <= view.right && dot.top >= view.top && dot.bottom <= view.bottom;
        seen.light = all('#tree *').length < 1500 && all('#path tr').length <= 101;
        return { ...seen, count: one('#count').textContent, heading: heading() };";
    for (certificate, year) in [(bush(2000), 10), (chain(2000), 1999)] {
        let heading = format!("Node 1999, year {year}");
        let expected =
            json!({ "startsFolded": true, "inView": true, "light": true, "count": "2000 nodes", "heading": heading });
        assert_eq!(drive(&report::html(&certificate, &geometry(&certificate)), driver), expected);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_tree_that_is_too_large_opens_on_an_overview() {
    let certificate = chain(2600);
    let driver = "
        const seen = { notice: one('#overview p').textContent.includes('shows 2500 and leaves out 100') };
        go(2499);
        return { ...seen, count: one('#count').textContent, mark: one('#tree .left-out').textContent, details: one('#details .left-out').textContent };";
    let expected = json!({
        "notice": true, "count": "2500 of 2600 nodes", "mark": "⋯ 100", "details": "The page leaves out 100 nodes below this one.",
    });
    assert_eq!(drive(&report::html(&certificate, &geometry(&certificate)), driver), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn names_stay_text() {
    let text = HOSTILE.concat();
    let certificate = hostile(&text);
    let driver = "go(1); return [all('img').length, all('script').length, one('#details').textContent];";
    let seen = drive(&report::html(&certificate, &geometry(&certificate)), driver);
    assert_eq!([&seen[0], &seen[1]], [0, 4]);
    assert!(seen[2].as_str().unwrap().contains(&report::plain(&text)), "{seen}");
}

#[test]
#[ignore = "needs Chromium"]
fn a_cycle_is_shown_as_rejected() {
    let certificate = &misshapen()[1];
    let driver = "return [one('#verdict').textContent, all('#tree .node').length];";
    assert_eq!(drive(&report::html(certificate, &explained(certificate)), driver), json!(["REJECTED", 2]));
}
