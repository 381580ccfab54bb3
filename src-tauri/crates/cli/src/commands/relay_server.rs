//! Running a relay, and saying who may collect from it. None of this needs a workspace.

use std::{io, net::SocketAddr, time::Duration};

use cotejo_core::{Error, Result, Time, error, text};
use cotejo_relay::{Console as Member, Error as Fault, Limits, Mailbox};
use serde_json::json;
use tokio::net::TcpListener;

use crate::{
    arguments::RelayServer,
    console::{Answer, Console},
    work::until_stopped,
};

/// How long the calls under way get once the relay is told to stop.
const GRACE: Duration = Duration::from_secs(20);

pub async fn run(command: RelayServer, console: &Console) -> Result<Option<Answer>> {
    let mut lines = console.lines();
    let data = match command {
        RelayServer::Serve { listen, database, keep_days, max_stored_mib, max_per_second } => {
            let limits = Limits { keep_days, max_stored_mib, max_per_second };
            return serve(listen, open(&database.location).await?, limits, console).await.map(|()| None);
        }
        RelayServer::Invite { database, name } => {
            if Mailbox::is_absent(&database.location) {
                console.remark(&text!(
                    "Esa base de datos no existía y se creó. La invitación solo sirve en el buzón que la use.",
                    "That database did not exist, and was created. The invitation works only at the relay that uses it."
                ));
            }
            let invitation = open(&database.location).await?.invite(name).await.map_err(explain)?;
            let end = Time(invitation.expires_at).with_zone();
            lines.say(&text!(
                "Este código deja unirse a una consola, hasta el {end}:",
                "This code lets one console join, until {end}:"
            ));
            lines.under_plain(&invitation.code);
            json!(invitation)
        }
        RelayServer::Consoles { database } => {
            let members = open_existing(&database.location).await?.consoles().await.map_err(explain)?;
            for Member { id, name, seen_at, waiting, missed, .. } in &members {
                let seen = Time(*seen_at).with_zone();
                lines.say(&text!(
                    "{id}  Último contacto: {seen}. En espera: {waiting}. Perdidas: {missed}.  {name}",
                    "{id}  Last contact: {seen}. Waiting: {waiting}. Missed: {missed}.  {name}"
                ));
            }
            if members.is_empty() {
                lines.say(&text!("No se ha unido ninguna consola.", "No console has joined."));
            }
            json!({ "consoles": members })
        }
        RelayServer::Remove { console: id, force, database } => {
            let (mailbox, id) = (open_existing(&database.location).await?, id.trim().to_lowercase());
            let member =
                mailbox.consoles().await.map_err(explain)?.into_iter().find(|member| member.id == id);
            let Member { waiting, .. } = member.ok_or_else(|| {
                error!(
                    Input,
                    "console_not_found",
                    "No existe la consola «{id}». Vea los identificadores con «cotejo relay consoles».",
                    "There is no console “{id}”. See the ids with “cotejo relay consoles”."
                )
            })?;
            if waiting > 0 && !force {
                return Err(error!(
                    Input,
                    "deliveries_waiting",
                    "Notificaciones que esa consola aún no recoge, y perdería: {waiting}. Ábrala primero, o use --force.",
                    "Deliveries that this console has yet to collect, and would lose: {waiting}. Open it first, or use --force."
                ));
            }
            mailbox.remove(id.clone()).await.map_err(explain)?;
            lines.say(&text!("La consola {id} ya no recibe nada.", "Console {id} gets nothing more."));
            json!({ "removed": id })
        }
    };
    Answer::new(&data, lines).map(Some)
}

async fn serve(listen: SocketAddr, mailbox: Mailbox, limits: Limits, console: &Console) -> Result<()> {
    let socket = TcpListener::bind(listen).await.map_err(|cause| {
        error!(
            Input,
            "cannot_listen",
            "No se puede escuchar en {listen} ({cause}). Indique otra dirección con --listen.",
            "The relay cannot listen on {listen} ({cause}). Give another address with --listen."
        )
    })?;
    let url = format!("http://{}", socket.local_addr()?);
    // A log that cannot be written, as on a full disk, must not stop the answers.
    tracing_subscriber::fmt().with_writer(io::stderr).with_target(false).log_internal_errors(false).init();
    if mailbox.consoles().await.map_err(explain)?.is_empty() {
        console.remark(&text!(
            "Este buzón no tiene consolas; invite una con «cotejo relay invite». Si ya tenía, esta es otra base de datos, con otra dirección pública.",
            "This relay has no consoles; invite one with “cotejo relay invite”. If it had some, this is another database, with another public URL."
        ));
    }
    console.print(&mut Answer::new(&json!({ "url": url }), console.lines())?);
    console.signal("listening", &url);
    tokio::select! {
        served = cotejo_relay::serve(socket, mailbox, limits, until_stopped()) => Ok(served?),
        () = async { until_stopped().await; tokio::time::sleep(GRACE).await } => Ok(()),
    }
}

async fn open(location: &str) -> Result<Mailbox> {
    Mailbox::open(location).await.map_err(explain)
}

async fn open_existing(location: &str) -> Result<Mailbox> {
    if Mailbox::is_absent(location) {
        return Err(Error::reading(location.as_ref(), &io::ErrorKind::NotFound.into()));
    }
    open(location).await
}

fn explain(fault: Fault) -> Error {
    match fault {
        Fault::DiskFull => Error::disk_full(),
        Fault::Database(cause) => error!(
            Storage,
            "database_failed",
            "No se puede usar la base de datos del buzón ({cause}). Revise --database y sus permisos.",
            "The relay's database cannot be used ({cause}). Check --database and its permissions."
        ),
        Fault::TooNew => error!(
            Storage,
            "database_too_new",
            "Una versión más nueva de Cotejo escribió esta base de datos. Actualice Cotejo.",
            "A newer Cotejo wrote this database. Update Cotejo."
        ),
        Fault::Internal(cause) => Error::internal(cause),
    }
}
