//! The vault from the outside, on a real disk and a real database.
#![allow(clippy::unwrap_used)]

use std::{fs, io::Write, path::PathBuf};

use cotejo_vault::{Actor, ChainFault, Error, Kind, Manifest, Vault, WorkspaceKey};
use jiff::Timestamp;
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::json;
use tempfile::TempDir;

struct Fixture {
    home: TempDir,
    key: WorkspaceKey,
    vault: Vault,
}

fn actor() -> Actor {
    Actor { name: "Oficial de Prueba".into(), channel: "cli" }
}

fn create(home: &TempDir, key: &WorkspaceKey) -> Result<Vault, Error> {
    Vault::create(
        home.path(),
        Manifest::new(Kind::Organisation, key),
        key.clone(),
        &actor(),
        Timestamp::UNIX_EPOCH,
    )
}

impl Fixture {
    fn new() -> Self {
        let (home, key) = (TempDir::new().unwrap(), WorkspaceKey::generate());
        let vault = create(&home, &key).unwrap();
        Self { home, key, vault }
    }

    fn tamper(&self, sql: &str) {
        self.vault.bookkeep(|db| db.execute_batch(sql).map_err(Error::from)).unwrap();
    }

    fn stored_path(&self, sha256: &str) -> PathBuf {
        self.home.path().join("files").join(&sha256[..2]).join(format!("{sha256}.age"))
    }
}

#[test]
fn only_its_own_key_opens_a_workspace() {
    let Fixture { home, key, .. } = Fixture::new();
    assert!(matches!(Vault::open(home.path(), WorkspaceKey::generate()), Err(Error::WrongKey)));
    assert_eq!(Vault::open(home.path(), key).unwrap().verify_chain().unwrap().entries, 1);
}

#[test]
fn a_reader_does_not_wait_for_a_write_and_sees_none_of_it() {
    let Fixture { vault, home: _home, .. } = Fixture::new();
    let count = || {
        let rows =
            |db: &rusqlite::Connection| db.query_row("SELECT count(*) FROM state", [], |row| row.get(0));
        vault.read(|db| rows(db).map_err(Error::from)).unwrap()
    };
    let during: u32 = vault
        .bookkeep(|db| {
            db.execute("INSERT INTO state VALUES ('key', '1')", [])?;
            Ok::<_, Error>(count())
        })
        .unwrap();
    assert_eq!((during, count()), (0, 1));
}

#[test]
fn no_new_key_goes_over_existing_data() {
    let Fixture { home, key, .. } = Fixture::new();
    assert!(matches!(create(&home, &WorkspaceKey::generate()), Err(Error::AlreadyExists(_))));
    fs::remove_file(home.path().join("workspace.json")).unwrap();
    assert!(matches!(create(&home, &WorkspaceKey::generate()), Err(Error::AlreadyExists(_))));
    assert!(matches!(Vault::open(home.path(), key), Err(Error::Damaged(_))));
}

#[test]
fn a_lost_or_garbled_database_is_reported_and_not_replaced() {
    let Fixture { home, key, vault } = Fixture::new();
    drop(vault);
    let database = home.path().join("cotejo.db");
    fs::write(&database, vec![7; 8192]).unwrap();
    assert!(matches!(Vault::open(home.path(), key.clone()), Err(Error::Damaged(_))));
    fs::remove_file(&database).unwrap();
    assert!(matches!(Vault::open(home.path(), key), Err(Error::Damaged(_))));
    assert!(!database.exists());
}

#[test]
fn a_workspace_from_a_later_release_is_refused() {
    let newer_database = Fixture::new();
    newer_database.tamper("PRAGMA user_version = 999");
    assert!(matches!(Vault::open(newer_database.home.path(), newer_database.key), Err(Error::TooNew)));

    let newer_manifest = Fixture::new();
    fs::write(newer_manifest.home.path().join("workspace.json"), r#"{"format": 999}"#).unwrap();
    assert!(matches!(Vault::open(newer_manifest.home.path(), newer_manifest.key), Err(Error::TooNew)));
}

#[test]
fn a_change_without_an_audit_entry_is_rolled_back() {
    let Fixture { vault, home: _home, .. } = Fixture::new();
    let outcome = vault.change(&actor(), Timestamp::UNIX_EPOCH, |change| {
        change.execute("INSERT INTO settings VALUES ('a', '{}')", []).map_err(Error::from)
    });
    assert!(matches!(outcome, Err(Error::Unaudited)));
    let rows: i64 = vault
        .read(|db| db.query_row("SELECT count(*) FROM settings", [], |row| row.get(0)).map_err(Error::from))
        .unwrap();
    assert_eq!(rows, 0);
}

#[test]
fn the_chain_shows_each_kind_of_tampering() {
    use ChainFault::{Edited, Moved, Removed, Truncated};
    let swap = "UPDATE audit_log SET seq = -seq WHERE seq IN (2, 3); UPDATE audit_log SET seq = 5 + seq WHERE seq < 0";
    let cases: [(&str, &[ChainFault]); 6] = [
        ("", &[]),
        ("UPDATE audit_log SET actor = 'otra' WHERE seq = 2", &[Edited(2)]),
        ("DELETE FROM audit_log WHERE seq = 2", &[Removed(2, 2)]),
        ("DELETE FROM audit_log WHERE seq = 4", &[Truncated(3)]),
        ("DELETE FROM audit_log; DELETE FROM audit_head", &[Truncated(0)]),
        (swap, &[Moved(2, 3), Moved(3, 2)]),
    ];
    for (sql, expected) in cases {
        let fixture = Fixture::new();
        for n in 0..3 {
            let record =
                |change: &cotejo_vault::Change<'_>| change.record("test", "subject", json!({ "n": n }));
            fixture.vault.change(&actor(), Timestamp::UNIX_EPOCH, record).unwrap();
        }
        fixture.tamper(sql);
        assert_eq!(fixture.vault.verify_chain().unwrap().faults, expected, "{sql}");
    }
}

#[test]
fn a_swapped_file_is_caught_and_storing_it_again_repairs_it() {
    let fixture = Fixture::new();
    let files = fixture.vault.files();
    let (first, second) = (files.put(b"first").unwrap(), files.put(b"second").unwrap());
    fs::copy(fixture.stored_path(&second), fixture.stored_path(&first)).unwrap();
    assert!(matches!(files.get(&first), Err(Error::Damaged(_))));

    files.put(b"first").unwrap();
    assert_eq!(files.get(&first).unwrap(), b"first");
}

#[test]
fn a_sound_file_is_never_rewritten_and_an_unfinished_one_leaves_nothing() {
    let fixture = Fixture::new();
    let files = fixture.vault.files();
    let sha256 = files.put(b"original").unwrap();
    let before = fs::read(fixture.stored_path(&sha256)).unwrap();
    files.put(b"original").unwrap();
    assert_eq!(fs::read(fixture.stored_path(&sha256)).unwrap(), before);

    files.writer().unwrap().write_all(b"cancelled").unwrap();
    assert_eq!(fs::read_dir(fixture.home.path().join("files/incoming")).unwrap().count(), 0);
}

#[test]
fn a_write_by_another_connection_moves_the_revision() {
    let fixture = Fixture::new();
    let other = Vault::open(fixture.home.path(), fixture.key.clone()).unwrap();
    let before = other.revision().unwrap();
    assert_eq!(other.revision().unwrap(), before);
    fixture.tamper("INSERT INTO state VALUES ('a', '1')");
    assert_ne!(other.revision().unwrap(), before);
}

const KEY: &str = "AGE-SECRET-KEY-1GFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPQ4EGAEX";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_key_typed_from_paper_is_read(noise in prop::collection::vec(("[ \n\u{a0}–-]{0,2}", any::<bool>()), KEY.len())) {
        let typed: String = KEY
            .chars()
            .zip(noise)
            .map(|(symbol, (gap, lower))| format!("{gap}{}", if lower { symbol.to_ascii_lowercase() } else { symbol }))
            .collect();
        let key: WorkspaceKey = format!("# created: today\n{typed}").parse().unwrap();
        prop_assert_eq!(&*key.recovery_key(), KEY);
    }

    #[test]
    fn a_key_with_one_wrong_symbol_is_refused(at in 16..KEY.len(), symbol in "[AC-HJ-NP-Z2-9]") {
        prop_assume!(KEY[at..=at] != symbol);
        let typed = format!("{}{symbol}{}", &KEY[..at], &KEY[at + 1..]);
        prop_assert!(typed.parse::<WorkspaceKey>().is_err());
    }
}
