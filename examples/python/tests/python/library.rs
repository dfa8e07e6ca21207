//! Python's standard library.

use crate::{ask, run};

/// Lists the files of the standard library, without what has been installed beside it.
const FILES: &str = "
import pathlib, sysconfig
for path in sorted(pathlib.Path(sysconfig.get_path('stdlib')).rglob('*.py')):
    if not {'site-packages', 'dist-packages'} & set(path.parts): print(path)
";

/// Lists those of its arguments that Python parses.
const VALID: &str = "
import ast, sys
for path in sys.argv[1:]:
    try: ast.parse(open(path, 'rb').read())
    except (SyntaxError, ValueError): continue
    print(path)
";

/// Python is slow, so it judges only the files that we refuse.
#[test]
#[ignore = "needs Python 3.11"]
fn the_standard_library_parses() {
    let mut listings = vec![ask("/usr/bin/python3", FILES, &[]), ask("python3", FILES, &[])];
    listings.dedup();
    for (python, listing) in ["/usr/bin/python3", "python3"].into_iter().zip(listings) {
        let files: Vec<&str> = listing.lines().collect();
        let errors = run(&files).1;
        let refused: Vec<&str> = files.iter().copied().filter(|it| errors.contains(it)).collect();
        let wronged = ask(python, VALID, &refused);
        let (accepted, missed) = (files.len() - refused.len(), wronged.lines().count());
        println!("{python}: {accepted} of {} accepted; {missed} wrongly refused", files.len());
        assert!(accepted > 400 && missed * 100 <= accepted + missed, "{wronged}\n{errors}");
    }
}
