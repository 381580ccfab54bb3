//! Each command calls one use case and says what came of it.

mod agetic;
mod audit;
mod backup;
mod batch;
mod bmonkey;
mod cases;
mod documents;
mod evidence;
mod identifiers;
mod inbox;
mod links;
mod modo;
mod relay;
mod relay_server;
mod retention;
mod servers;
mod settings;
mod verify;

use std::{env, path::Path, time::Duration};

use cotejo_core::{
    Result, Text, Workspace, diagnostics,
    settings::Certificate,
    text,
    workspace::{self, Channel, KeyKeeper, Locations},
};
use serde_json::json;
use tokio::runtime::Runtime;

use crate::{
    arguments::{Arguments, Audit, Command, Document, Relay, Settings, WorkspaceCommand},
    console::{Answer, Console},
};

/// What a command in a workspace has to hand.
struct Context<'a> {
    workspace: Workspace,
    console: &'a Console,
    opens_browser: bool,
}

impl Context<'_> {
    /// Before a link is made, says what `find` has against it, going by how the relay stands now.
    async fn warn<W: IntoIterator<Item = Text>>(
        &self,
        find: impl FnOnce(&Workspace) -> Result<W>,
    ) -> Result<()> {
        cotejo_core::relay::ask(&self.workspace).await?;
        find(&self.workspace)?.into_iter().for_each(|warning| self.console.remark(&warning));
        Ok(())
    }

    /// Prints an address, and opens it in the browser if that is wanted.
    fn open(&self, url: &str) {
        self.console.signal("open", url);
        if self.opens_browser && open::that_detached(url).is_err() {
            self.console.remark(&text!(
                "No se pudo abrir el navegador. Abra esa dirección a mano.",
                "The browser did not open. Open that address by hand."
            ));
        }
    }
}

/// A server prints its answer when it is ready, and has none left when it stops.
pub fn run(arguments: Arguments, console: &Console) -> Result<Option<Answer>> {
    if let Ok(locations) = Locations::find(arguments.home.clone()) {
        diagnostics::log::start(&locations);
    }
    let home = || Locations::find(arguments.home.clone()).map(|locations| locations.workspace);
    // Outside the runtime, since keychains block.
    let context = || {
        open(&home()?).map(|workspace| Context { workspace, console, opens_browser: !arguments.no_browser })
    };
    match arguments.command {
        Command::Init { no_keychain } => init(&home()?, no_keychain, console).map(Some),
        Command::Hash { files } => documents::hash(&files, console).map(Some),
        Command::CheckId { kind, values } => identifiers::check(kind.parse()?, &values, console).map(Some),
        Command::Verify(options) => verify::files(options, console, context).map(Some),
        Command::Audit(Audit::Folder { paths, whole_archive, against }) => {
            verify::folders(paths, whole_archive, against, console, context).map(Some)
        }
        Command::Audit(Audit::Verify { pack }) => block_on(audit::verify(&context()?, pack)).map(Some),
        Command::Audit(Audit::Log(options)) => audit::log(&context()?, options).map(Some),
        Command::Audit(Audit::Key) => evidence::key(&context()?).map(Some),
        Command::Restore { file, no_keychain } => {
            backup::restore(file, home()?, no_keychain, console).map(Some)
        }
        Command::RecoverKey => backup::recover_key(&home()?, console).map(Some),
        Command::Diagnostics { out } => {
            diagnose(&Locations::find(arguments.home.clone())?, &out, console).map(Some)
        }
        Command::Sandbox(options) => block_on(servers::sandbox(options, console)).map(|()| None),
        Command::Relay(Relay::Server(command)) => block_on(relay_server::run(command, console)),
        Command::Relay(Relay::Member(command)) => block_on(relay::run(&context()?, command)).map(Some),
        Command::InWorkspace(command) => block_on(in_workspace(command, &context()?)),
    }
}

async fn in_workspace(command: WorkspaceCommand, context: &Context<'_>) -> Result<Option<Answer>> {
    let answer = match command {
        WorkspaceCommand::Import { paths, no_index } => documents::import(context, paths, !no_index).await,
        WorkspaceCommand::Search { text, limit } => documents::search(context, text, limit).await,
        WorkspaceCommand::Document(Document::Show { digest }) => documents::show(context, &digest),
        WorkspaceCommand::Document(Document::Save { digest, out }) => documents::save(context, &digest, &out),
        WorkspaceCommand::Document(Document::Unlock { digest }) => documents::unlock(context, &digest),
        WorkspaceCommand::Batch(command) => batch::run(context, command).await,
        WorkspaceCommand::Export(options) => evidence::export(context, options).await,
        WorkspaceCommand::Backup { out } => backup::make(context, out).await,
        WorkspaceCommand::Retention(command) => retention::run(context, command),
        WorkspaceCommand::Settings(Settings::Set { section, file }) => {
            settings::set(context, section.parse()?, &file)
        }
        WorkspaceCommand::Settings(Settings::Show { section }) => settings::show(context, section.parse()?),
        WorkspaceCommand::Settings(Settings::Test { section }) => {
            settings::test(context, section.parse()?).await
        }
        WorkspaceCommand::Settings(Settings::ImportCa { files }) => {
            settings::import(context, Certificate::Ca, &files)
        }
        WorkspaceCommand::Inbox(command) => inbox::run(context, command).await,
        WorkspaceCommand::Agetic(command) => agetic::run(context, command).await,
        WorkspaceCommand::Idg(command) => links::idg(context, command).await,
        WorkspaceCommand::Soyio(command) => links::soyio(context, command).await,
        WorkspaceCommand::Case(command) => cases::run(context, command).await,
        WorkspaceCommand::Bmonkey(command) => bmonkey::run(context, command).await,
        WorkspaceCommand::Modo(command) => modo::run(context, command).await,
        WorkspaceCommand::Consents(filters) => cases::consents(context, filters),
        WorkspaceCommand::Sync => cases::sync(context).await,
        WorkspaceCommand::Serve => return servers::serve(context).await.map(|()| None),
    };
    answer.map(Some)
}

fn block_on<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    let runtime = Runtime::new()?;
    let result = runtime.block_on(work);
    // SQLCipher frees its memory at exit, so no task may still be using it. The limit is for a
    // name lookup that was given up on.
    runtime.shutdown_timeout(Duration::from_secs(2));
    result
}

fn secret_from_environment(name: &str) -> Option<String> {
    env::var(name).ok().map(|value| value.trim().to_owned()).filter(|value| !value.is_empty())
}

fn open(home: &Path) -> Result<Workspace> {
    match secret_from_environment("COTEJO_RECOVERY_KEY") {
        Some(key) => Workspace::unlock(home, &key, KeyKeeper::User, Channel::Cli),
        None => Workspace::open(home, Channel::Cli),
    }
}

fn init(home: &Path, no_keychain: bool, console: &Console) -> Result<Answer> {
    let key = workspace::new_recovery_key();
    Workspace::create(
        home,
        &key,
        if no_keychain { KeyKeeper::User } else { KeyKeeper::Keychain },
        Channel::Cli,
    )?;
    let (mut lines, home) = (console.lines(), home.display().to_string());
    lines.say(&text!(
        "Espacio de trabajo creado en {home}. Su clave de recuperación:",
        "Workspace created in {home}. Its recovery key:"
    ));
    lines.under_plain(key.expose());
    lines.say(&text!(
        "Imprímala y guárdela bajo llave. No se volverá a mostrar, y sin ella nadie puede abrir los datos en otro equipo.",
        "Print it and lock it away. It will not be shown again, and without it nobody can open the data on another computer."
    ));
    Answer::new(&json!({ "recovery_key": key, "home": home }), lines)
}

fn diagnose(locations: &Locations, out: &Path, console: &Console) -> Result<Answer> {
    documents::ensure_absent(out)?;
    diagnostics::save(locations, open(&locations.workspace), out)?;
    let (mut lines, path) = (console.lines(), out.display().to_string());
    lines.say(&text!("Diagnóstico guardado en {path}", "Diagnostics saved to {path}"));
    Answer::new(&json!({ "path": path }), lines)
}
