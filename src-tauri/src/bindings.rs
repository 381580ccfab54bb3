//! Writes the page's TypeScript types from the Rust ones, and fails when the two differ.

use std::{collections::BTreeMap, env, fs};

use ts_rs::{Config, TS, TypeVisitor};

use crate::{commands, window::Signal};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/ui/src/lib/bindings.ts");

pub struct Bindings {
    config: Config,
    declarations: BTreeMap<String, String>,
    commands: Vec<String>,
}

impl Bindings {
    /// Declares `T` and all that it needs, and returns how to refer to it.
    pub fn name_of<T: TS + 'static>(&mut self) -> String {
        self.visit::<T>();
        T::name(&self.config)
    }

    pub fn command(&mut self, name: &str, arguments: &[(&str, String)], result: &str) {
        let arguments: Vec<_> = arguments.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
        let arguments =
            if arguments.is_empty() { "[]".into() } else { format!("[{{ {} }}]", arguments.join(", ")) };
        self.commands.push(format!("  {name}: {{ args: {arguments}, result: {result} }},\n"));
    }
}

impl TypeVisitor for Bindings {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        T::visit_generics(self);
        let is_new = T::output_path().is_some()
            && self.declarations.insert(T::name(&self.config), T::decl(&self.config)).is_none();
        if is_new {
            T::visit_dependencies(self);
        }
    }
}

/// The fields' comments stay on the Rust types, where they are kept up.
fn without_comments(declaration: &str) -> String {
    let code = declaration.split("/**").map(|part| part.split_once("*/").map_or(part, |(_, rest)| rest));
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_page_has_the_current_types() {
    let mut bindings = Bindings {
        config: Config::new().with_large_int("number"),
        declarations: BTreeMap::new(),
        commands: Vec::new(),
    };
    bindings.name_of::<Signal>();
    commands::describe(&mut bindings);
    let types: String = bindings
        .declarations
        .values()
        .map(|declaration| format!("export {}\n", without_comments(declaration)))
        .collect();
    let expected = format!(
        "// Generated from the Rust types by scripts/bindings. Do not edit.\n\n{types}\nexport type Commands = {{\n{}}};\n",
        bindings.commands.concat()
    );
    if env::var_os("COTEJO_WRITE_BINDINGS").is_some() {
        fs::write(FILE, &expected).unwrap();
    }
    let written = fs::read_to_string(FILE).unwrap().replace("\r\n", "\n");
    assert!(written == expected, "{FILE} is out of date: run scripts/bindings");
}
