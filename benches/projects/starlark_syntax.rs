//! Starlark, to its syntax tree. A file that it refuses counts as empty.

use starlark_syntax::syntax::module::AstModuleFields;
use starlark_syntax::syntax::{AstModule, Dialect};

fn main() {
    worker::serve([worker::Task::counting("parse", |text| {
        let module = AstModule::parse("input", text.to_owned(), &Dialect::Extended);
        module.map_or(0, |module| module.statement().span.end().get() as usize)
    })]);
}
