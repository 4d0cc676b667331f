//! Hostile text, misshapen trees and great depth.

use crate::fixtures::{HOSTILE, chain, explained, geometry, hostile, kangaroo, misshapen};
use blowcert::certificate::{Certificate, Problem};
use blowcert::report::{dot, html, latex, node_text, plain, singular, tree_text, verdict_json, verdict_text};
use blowcert::verifier::{Outcome, Verdict};

type View = fn(&Certificate, &Outcome) -> String;

const VIEWS: [View; 6] = [verdict_text, verdict_json, tree_text, html, latex, dot];

/// Each hostile trace, and a copy whose rejection quotes the text.
fn hostile_cases() -> impl Iterator<Item = (&'static str, Certificate, Outcome)> {
    HOSTILE.into_iter().flat_map(|text| {
        let mut wrong = hostile(text);
        wrong.nodes[0].centre = Some(vec![format!("no{text}")]);
        [(hostile(text), Verdict::Incomplete), (wrong, Verdict::Rejected)].map(|(certificate, verdict)| {
            let outcome = geometry(&certificate);
            assert_eq!(outcome.verdict(), verdict);
            (text, certificate, outcome)
        })
    })
}

#[test]
fn text_cannot_drive_a_terminal() {
    for (text, certificate, outcome) in hostile_cases() {
        let nodes = (0..2).map(|node| node_text(&certificate, &outcome, node).unwrap());
        for shown in VIEWS.iter().map(|view| view(&certificate, &outcome)).chain(nodes) {
            assert!(shown.chars().all(|c| c == '\n' || !(c.is_control() || HOSTILE[5].contains(c))), "{shown:?}");
            assert!(shown.lines().all(|line| line != "VERIFIED"), "{shown}");
        }
        assert!(tree_text(&certificate, &outcome).contains(&plain(text)));
    }
}

#[test]
fn json_gives_text_back_unchanged() {
    for text in HOSTILE {
        let json = verdict_json(&hostile(text), &geometry(&hostile(text)));
        let object: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert!(object["gaps"].as_array().unwrap().iter().any(|gap| gap["path"][0]["chart"] == text), "{json}");
    }
}

#[test]
fn text_cannot_open_an_element() {
    for (_, certificate, outcome) in hostile_cases() {
        let page = html(&certificate, &outcome);
        assert_eq!(
            [page.matches("</script>").count(), page.matches("<img").count(), page.matches("<!--").count()],
            [2, 0, 0]
        );
    }
}

#[test]
fn text_cannot_be_a_tex_command() {
    for (_, certificate, outcome) in hostile_cases() {
        let table = latex(&certificate, &outcome);
        let body = table.split_once('\n').unwrap().1;
        assert!(body.is_ascii() && ["\\input", "^^", "%", "#", "~"].iter().all(|part| !body.contains(part)), "{table}");
        assert_eq!([body.matches('{').count(), body.matches('$').count() % 2], [body.matches('}').count(), 0]);
        assert!(body.lines().filter(|line| line.contains('&')).all(|line| line.matches('&').count() == 4), "{table}");
    }
}

#[test]
fn text_cannot_leave_a_dot_label() {
    for (_, certificate, outcome) in hostile_cases() {
        let graph = dot(&certificate, &outcome).replace("\\\\", "").replace("\\\"", "");
        assert!(
            graph.lines().all(|line| line.matches('"').count() == 2 * usize::from(line.contains("label="))),
            "{graph}"
        );
        assert!(!graph.contains("&lt;"), "{graph}");
    }
}

#[test]
fn text_reaches_the_singular_script_only_in_a_comment() {
    let code = |text| {
        let script = singular(&hostile(text)).unwrap();
        script.lines().filter(|line| !line.starts_with("//")).collect::<String>()
    };
    HOSTILE.into_iter().for_each(|text| assert_eq!(code(text), code("v")));
}

#[test]
fn every_view_shows_a_malformed_certificate_as_rejected() {
    let empty = Certificate::new(Problem::default(), kangaroo().nodes);
    for certificate in misshapen().into_iter().chain([empty]) {
        let outcome = explained(&certificate);
        VIEWS.iter().for_each(|view| assert!(view(&certificate, &outcome).contains("REJECTED")));
        assert!((0..certificate.nodes.len()).all(|node| node_text(&certificate, &outcome, node).is_some()));
        assert_eq!(singular(&certificate).is_ok(), !certificate.problem.vars.is_empty());
    }
}

#[test]
fn a_chain_of_ten_thousand_needs_little_stack_and_linear_space() {
    let sizes = |length| {
        let certificate = chain(length);
        let outcome = geometry(&certificate);
        let show = move || {
            let last = node_text(&certificate, &outcome, length - 1).unwrap();
            let views = VIEWS.iter().map(|view| view(&certificate, &outcome));
            views.chain([last, singular(&certificate).unwrap()]).map(|text| text.len()).collect::<Vec<_>>()
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(show).unwrap().join().unwrap()
    };
    for (short, long) in sizes(1000).into_iter().zip(sizes(10_000)) {
        assert!(long < 12 * short, "{short} bytes became {long}");
    }
}
