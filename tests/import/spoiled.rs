//! Right results with one thing changed, in every chart in turn.

use super::*;
use serde_json::json;

fn charts(file: &mut Value) -> &mut Vec<Value> {
    file["charts"].as_array_mut().unwrap()
}

fn is_final(chart: &Value) -> bool {
    chart["centre"] == chart["strict"]
}

/// The file without the chart at `index`, if `is_inclusive`, and without the charts above it.
fn without_branch(file: &Value, index: usize, is_inclusive: bool) -> Value {
    let path = |chart: &Value| chart["path"].as_array().cloned().unwrap_or_default();
    let (mut file, own) = (file.clone(), path(&file["charts"][index]));
    charts(&mut file).retain(|chart| !path(chart).starts_with(&own) || (!is_inclusive && path(chart) == own));
    file
}

/// The places of all polynomials under `key` in the chart at `index`, as JSON pointers.
fn polynomials(file: &Value, index: usize, key: &str) -> Vec<String> {
    let (mut found, mut pending) = (Vec::new(), vec![format!("/charts/{index}/{key}")]);
    while let Some(pointer) = pending.pop() {
        match file.pointer(&pointer) {
            Some(Value::Array(items)) => pending.extend((0..items.len()).map(|k| format!("{pointer}/{k}"))),
            Some(_) => found.push(pointer),
            None => {}
        }
    }
    found
}

#[test]
fn each_polynomial_of_each_chart_matters() {
    for file in [A2, CONIC, CONJUGATE, THREEFOLD].map(parsed) {
        for (index, chart) in file["charts"].as_array().unwrap().iter().enumerate() {
            for key in ["ambient", "strict", "divisors", "rootMap", "lastMap", "centre", "generators"] {
                for pointer in polynomials(&file, index, key) {
                    let mut spoiled = file.clone();
                    let poly = spoiled.pointer_mut(&pointer).unwrap();
                    *poly = json!(format!("{}+{}^9+7", poly.as_str().unwrap(), chart["vars"][0].as_str().unwrap()));
                    let import = check(&spoiled.to_string());
                    assert_eq!(import.verdict(), Verdict::Rejected, "{pointer}\n{}", import.text());
                    let [finding] = &import.findings[..] else { panic!("{}", import.text()) };
                    assert_eq!((finding.chart, finding.values.len()), (index + 1, 2), "{pointer}\n{}", import.text());
                    assert!(import.proof.is_none());
                }
            }
        }
    }
}

#[test]
fn each_number_and_name_of_each_chart_matters() {
    for file in [A2, CONJUGATE, THREEFOLD].map(parsed) {
        for index in 1..file["charts"].as_array().unwrap().len() {
            let numbers = ["path", "thisChart"].into_iter().flat_map(|key| polynomials(&file, index, key));
            for (pointer, step) in numbers.flat_map(|pointer| [(pointer.clone(), 1), (pointer, -1)]) {
                let mut spoiled = file.clone();
                let number = spoiled.pointer_mut(&pointer).unwrap();
                let Some(other) = number.as_u64().unwrap().checked_add_signed(step) else { continue };
                *number = json!(other);
                assert_ne!(check(&spoiled.to_string()).verdict(), Verdict::Verified, "{pointer}");
            }
            let (mut renamed, name) = (file.clone(), file["charts"][index]["vars"][0].as_str().unwrap());
            renamed["charts"][index] = parsed(&file["charts"][index].to_string().replace(name, "x(40)"));
            assert_ends(&check(&renamed.to_string()), Verdict::Rejected, &["stands for no variable", "x(40)"]);
        }
    }
}

#[test]
fn a_mismatch_shows_both_values() {
    // In chart 2 the strict transform is q − y(0)² for the conic q.
    let mut file = parsed(CONIC);
    file["charts"][1]["strict"] = json!(["x(1)^2+x(2)^2+x(1)+y(0)^2"]);
    let parts = [
        "Wrong in chart 2",
        "the strict transform is not the recomputed one",
        "stored:     (x(1)^2+x(2)^2+y(0)^2+x(1))",
        "recomputed: (x(1)^2+x(2)^2-y(0)^2+x(1))",
        "1 of 5 charts passed",
    ];
    assert_ends(&check(&file.to_string()), Verdict::Rejected, &parts);
}

#[test]
fn the_total_transform_is_not_the_strict_one() {
    let mut file = parsed(CONIC);
    // Chart 4 has the strict transform y(1) = 1 and the new divisor x(4) = 0.
    file["charts"][3]["strict"] = json!(["x(4)*y(1)-x(4)"]);
    assert_ends(&check(&file.to_string()), Verdict::Rejected, &["Wrong in chart 4", "strict transform"]);
}

#[test]
fn other_generators_of_the_same_ideals_pass() {
    let mut file = parsed(CONIC);
    file["charts"][3]["strict"] = json!(["0", "3*y(1)-3"]);
    file["charts"][3]["divisors"][2] = json!(["-1/2*x(4)", "x(4)^2"]);
    assert_ends(&check(&file.to_string()), Verdict::Verified, &[]);
}

#[test]
fn divisors_are_counted_and_keep_their_order() {
    let spoiled = |spoil: fn(&mut Vec<Value>)| {
        let mut file = parsed(CONIC);
        spoil(file["charts"][2]["divisors"].as_array_mut().unwrap());
        check(&file.to_string())
    };
    assert_ends(&spoiled(|divisors| divisors.swap(0, 1)), Verdict::Rejected, &["divisor 1 is not"]);
    assert_ends(&spoiled(|divisors| divisors.truncate(1)), Verdict::Rejected, &["number of divisors"]);
    assert_ends(&spoiled(|divisors| divisors.push(json!(["1"]))), Verdict::Rejected, &["number of divisors"]);
}

#[test]
fn a_chart_with_a_needed_centre_cannot_be_removed_or_marked_final() {
    // In these files every centre passes through a point at which the goal is unmet, and that no other branch holds.
    for file in [CONIC, CONJUGATE].map(parsed) {
        let list = file["charts"].as_array().unwrap();
        for index in (0..list.len()).filter(|&index| !is_final(&list[index])) {
            let mut stopped = without_branch(&file, index, false);
            let chart = &mut stopped["charts"][index];
            (chart["centre"], chart["generators"]) = (chart["strict"].clone(), chart["strict"].clone());
            let place = format!("of chart {}, and that chart is final", index + 1);
            assert_ends(&check(&stopped.to_string()), Verdict::Incomplete, &["unmet at the point (", &place]);
            if index > 0 {
                let removed = check(&without_branch(&file, index, true).to_string());
                assert_ends(&removed, Verdict::Incomplete, &["unmet at a point over the point (", "Open branch"]);
            }
        }
    }
}

#[test]
fn the_point_that_lacks_a_centre_is_named() {
    let mut file = without_branch(&parsed(CONJUGATE), 0, false);
    charts(&mut file)[0].as_object_mut().unwrap().retain(|key, _| key != "centre" && key != "generators");
    let parts = ["the point (x = a, y = 0) with a^2+1 = 0 of chart 1, and that chart has no centre"];
    assert_ends(&check(&file.to_string()), Verdict::Incomplete, &parts);
}

#[test]
fn a_list_that_stops_early_is_incomplete() {
    for mut file in [CONJUGATE, THREEFOLD].map(parsed) {
        // The last blowup loses all its charts, and then the list gets shorter still.
        let parent = |chart: &Value| chart["path"].as_array().and_then(|path| path.last()).map(|step| step[0].clone());
        let last = parent(charts(&mut file).last().unwrap());
        charts(&mut file).retain(|chart| parent(chart) != last);
        while !charts(&mut file).is_empty() {
            assert_ends(&check(&file.to_string()), Verdict::Incomplete, &["Missing in chart"]);
            charts(&mut file).pop();
        }
    }
}

#[test]
fn the_charts_of_a_blowup_cover_the_strict_transform_on_the_new_divisor() {
    // The cone meets the exceptional plane in a conic, which no one chart holds. The centre alone proves the resolution.
    let file = r#"{"format": "blowcert-charts/1", "char": 0, "charts": [
        {"vars": ["x", "y", "z"], "ambient": [], "strict": ["x^2+y^2+z^2"], "divisors": [], "rootMap": ["x", "y", "z"],
         "centre": ["x", "y", "z"]},
        {"vars": ["x(1)", "y(1)", "y(2)"], "path": [[1, 1]], "thisChart": 0, "lastMap": ["x(1)", "x(1)*y(1)", "x(1)*y(2)"],
         "ambient": [], "strict": ["1+y(1)^2+y(2)^2"], "divisors": [["x(1)"]], "rootMap": ["x(1)", "x(1)*y(1)", "x(1)*y(2)"],
         "centre": ["1+y(1)^2+y(2)^2"]}]}"#;
    let import = check(file);
    assert_ends(&import, Verdict::Incomplete, &["Missing in chart 1", "chart of the generator y"]);
    assert_eq!(import.proof.unwrap().outcome.verdict(), Verdict::Verified);
}

#[test]
fn a_chart_cannot_come_twice_or_from_a_final_one() {
    let mut file = parsed(CONIC);
    let last = file["charts"][4].clone();
    charts(&mut file).push(last);
    assert_ends(&check(&file.to_string()), Verdict::Rejected, &["Wrong in chart 6", "that of chart 5"]);
    file["charts"][5]["path"].as_array_mut().unwrap().push(json!([5, 1]));
    assert_ends(&check(&file.to_string()), Verdict::Rejected, &["Wrong in chart 6", "chart 5, is final"]);
}
