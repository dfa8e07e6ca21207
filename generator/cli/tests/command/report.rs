//! The HTML page, as text and in a browser.

use crate::{LISTS, file, run};
use std::process::Command;

const MARKUP: &str = "</script><img src=x onerror=\"document.title='run'\">";

fn markup_page() -> String {
    let quoted = MARKUP.replace('\'', "\\'");
    let grammar = file("page.bnf", format!("S -> '{quoted}' '&amp;'"));
    run("report", &[&grammar, "-t", &format!("{MARKUP} &amp;")]).ok()
}

#[test]
fn the_page_stands_alone_and_every_link_leads_somewhere() {
    let grammar = file("page.grammar", LISTS);
    for more in [
        &["-a", "lalr", &grammar, "-t", "[1]"][..],
        &["-a", "ll1", &grammar],
        &["dangling-else.bnf"],
    ] {
        let page = run("report", more).out;
        assert_eq!(page, run("report", more).out);
        let targets = page.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        assert!(targets.clone().count() > 10 && !page.contains("src="));
        for target in targets {
            assert!(
                page.contains(&format!("id=\"{}\"", target.strip_prefix('#').unwrap())),
                "{target}"
            );
        }
    }
}

#[test]
fn a_grammar_with_conflicts_still_has_a_page() {
    let ran = run("report dangling-else.bnf", &[]);
    assert!(
        ran.status == 1
            && ran.out.contains("two readings")
            && ran.out.contains("<td class=\"conflict\">")
    );
}

/// Opens `page` in Chromium, presses Next until the end, and gives a line for each step: the
/// status, the labels of the tree in post-order, and the marked cell of the table.
fn step_through(name: &str, page: &str) -> Vec<String> {
    const VISITOR: &str = r##"<script>
        const all = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join(" ");
        const seen = [];
        const look = () => seen.push([all("#status"), all("#tree text"), all("#table-grid .now")].join(" / "));
        for (look(); !byId("next").disabled; look()) byId("next").click();
        dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
        look();
        seen.push(`${document.images.length} images`);
        document.documentElement.textContent = seen.join("\n");
    </script>"##;
    let path = file(&format!("{name}.html"), page.replace("</body>", VISITOR));
    let profile = format!("{path}-profile");
    let mut chromium = Command::new("timeout");
    chromium.args([
        "120",
        "chromium",
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    if Command::new("id").arg("-u").output().unwrap().stdout == b"0\n" {
        chromium.arg("--no-sandbox");
    }
    let output = chromium
        .arg(format!("--user-data-dir={profile}"))
        .args(["--dump-dom", &path])
        .output()
        .unwrap();
    _ = std::fs::remove_dir_all(profile);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let dom = String::from_utf8(output.stdout).unwrap();
    let (_, seen) = dom.split_once("<html lang=\"en\">").unwrap();
    seen.trim().trim_end_matches("</html>").lines().map(String::from).collect()
}

#[test]
#[ignore = "needs chromium"]
fn the_tree_grows_as_the_trace_is_stepped_through() {
    let page = |words, input| run(&format!("report -a {words}"), &["-t", input]).ok();
    let upwards = step_through("slr", &page("slr sums-and-products.bnf", "id + id * id"));
    assert_eq!(upwards[..2], ["Step 1 of 14 / id / s5", "Step 2 of 14 / id F / r6"]);
    let whole = "id F T E + id F T * id F T E";
    assert_eq!(
        upwards[13..15],
        [format!("Step 14 of 14 / {whole} / acc"), format!("Step 13 of 14 / {whole} / r1")]
    );

    let rewritten = step_through("ll1", &page("ll1 sums-and-products.bnf", "id + id * id"));
    assert_eq!(rewritten[16], format!("Step 17 of 17 / {whole} / "));

    let rewound = step_through("backtrack", &page("backtrack backtracking.bnf", "c a d"));
    let trees =
        ["Step 4 of 9 / c a b A d S / ", "Step 5 of 9 / c A d S / ", "Step 6 of 9 / c a A d S / "];
    assert_eq!(rewound[3..6], trees);
}

#[test]
#[ignore = "needs chromium"]
fn markup_in_a_grammar_stays_text() {
    let seen = step_through("markup", &markup_page());
    assert_eq!(seen[1], "Step 2 of 4 / &lt;/script&gt;&lt;img src=x oner &amp;amp; / s3");
    assert_eq!(seen.last().unwrap(), "0 images");
}
