use std::{net::SocketAddr, num::NonZeroU32};

use clap::{Args, Subcommand, value_parser};

#[derive(Subcommand)]
pub enum Relay {
    #[command(flatten)]
    Server(RelayServer),
    #[command(flatten)]
    Member(RelayMember),
}

#[derive(Subcommand)]
pub enum RelayServer {
    /// Run a relay, until interrupted; put a TLS proxy in front of it
    Serve {
        /// An IP address and a port
        #[arg(long, default_value = "127.0.0.1:8721", value_name = "ADDR")]
        listen: SocketAddr,
        #[command(flatten)]
        database: Database,
        /// How long a delivery waits for a console
        #[arg(long, default_value_t = 30, value_name = "N", value_parser = value_parser!(u16).range(1..))]
        keep_days: u16,
        /// How much may wait in all
        #[arg(long, default_value_t = 2048, value_name = "N", value_parser = value_parser!(u32).range(1..))]
        max_stored_mib: u32,
        /// How many deliveries this instance takes in a second
        #[arg(long, default_value = "2000", value_name = "N")]
        max_per_second: NonZeroU32,
    },
    /// Make a code that lets one console join, within seven days
    Invite {
        #[command(flatten)]
        database: Database,
        /// What the console is called in `relay consoles`
        #[arg(long, default_value = "", hide_default_value = true)]
        name: String,
    },
    /// List the consoles that have joined
    Consoles {
        #[command(flatten)]
        database: Database,
    },
    /// Remove a console, and what waits only for it
    Remove {
        /// Its id in `relay consoles`
        console: String,
        /// Remove it even though deliveries wait for it
        #[arg(long)]
        force: bool,
        #[command(flatten)]
        database: Database,
    },
}

#[derive(Args)]
pub struct Database {
    /// A SQLite file or a postgres:// address, whose password may be in PGPASSWORD
    #[arg(long = "database", env = "COTEJO_RELAY_DATABASE", hide_env_values = true, value_name = "PATH|URL")]
    pub location: String,
}

#[derive(Subcommand)]
pub enum RelayMember {
    /// Join this workspace to a relay, with the code in COTEJO_RELAY_INVITE
    Join { url: String },
    /// Show how this workspace stands with its relay; opens no connection
    Status,
    /// End the warning about deliveries that this workspace missed, or may have
    Dismiss,
    /// Collect what waits, and take this workspace off its relay
    Leave {
        /// Leave even if the relay cannot be reached, or open cases depend on it
        #[arg(long)]
        force: bool,
    },
}

#[derive(Subcommand)]
pub enum Inbox {
    /// List the callbacks that need attention, newest first
    List {
        /// List every callback
        #[arg(long)]
        all: bool,
        /// At most this many [default: 100]
        #[arg(long, value_name = "N")]
        limit: Option<u32>,
    },
    /// Authenticate and apply one again, or all that a fix could help
    Retry { id: Option<u32> },
    /// Stop one from raising an alarm, or all
    Dismiss { id: Option<u32> },
}
