//! What rustc says about the mistakes in `mistakes.rs`.

use std::process::Command;

#[test]
fn each_mistake_is_told_its_cure_and_no_lookalike() {
    let output = Command::new(env!("CARGO"))
        .args(["build", "--locked", "--quiet", "--color=never"])
        .args(["--example=mistakes", "--features=mistakes"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    let output = String::from_utf8(output.stderr).unwrap();

    let mistakes: Vec<_> = (1..)
        .zip(include_str!("mistakes.rs").lines())
        .filter_map(|(number, line)| Some((number, line.split_once("; // ")?)))
        .collect();
    assert!(!mistakes.is_empty());
    let mut wrong = String::new();
    for (number, (code, cure)) in mistakes {
        let place = format!("--> mistakes.rs:{number}:");
        let error = output.split("\nerror").find(|error| error.contains(&place));
        let error = error.unwrap_or_else(|| panic!("no error for {code}\n{output}"));
        // Quoted source has the comment with the cure in it.
        let advice: Vec<_> = error.lines().filter(|line| !line.contains("//")).collect();
        let misleads = |line: &&str| line.contains("similar name") && !line.contains(cure);
        if !advice.iter().any(|line| line.contains(cure)) || advice.iter().any(misleads) {
            wrong += &format!("{code} should lead to {cure} alone:\nerror{error}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}
