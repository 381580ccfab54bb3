//! Everything that the page can ask for.

mod agetic;
mod assurance;
mod audit;
mod batches;
mod bmonkey;
mod cases;
mod custody;
mod documents;
mod holder;
mod inbox;
mod links;
mod modo;
mod settings;
mod tours;
mod verify;
mod workspace;

use std::collections::BTreeMap;

use cotejo_core::{
    Advance, Error, Language, Provider, Text,
    agetic::{Draft, SignedOut},
    audit::{Integrity, Line, Query as AuditQuery},
    backup,
    batches::{
        Batch, Draft as BatchDraft, Kind as BatchKind, Page as BatchPage, Preview as BatchPreview,
        Row as BatchRow,
    },
    bmonkey::{
        Discovered, KycDraft, Listed, Listing as Submissions, PhotoSource, Readiness as BmonkeyReadiness,
        ReuseDraft, ReverifyDraft, Spending, Template,
        assurance::{Login, MachineToken, SignIn},
        holder::{Asked, Status as HolderStatus, Wallet},
    },
    cases::{Case, Counts, Decision, Query as CaseQuery, Summary},
    consents,
    diagnostics::log,
    documents::{Detail, Document, Imported, Listing, Preview, Query},
    evidence::{About, Exported, Selection, Size},
    first_steps::{Answer, FirstSteps},
    idg,
    inbox::{Entry, Query as DeliveryQuery},
    modo::{
        Draft as ModoDraft, Readiness as ModoReadiness, Rule,
        check::{Awaited, Run},
    },
    overview::Overview,
    preferences::Preferences,
    retention::{Erasure, Plan, Target},
    review::Ruling,
    search::Results,
    settings::{Certificate, Probe, Section, Shown},
    soyio,
    verify::{Report, Request},
};

use cotejo_sandbox::Exchange;

use crate::{
    console::Console,
    demo::{Ending, Scene},
    dialogs::FileFormat,
    jobs::Job,
};

/// Makes the Tauri commands and their TypeScript signatures from one list, so the two cannot drift.
macro_rules! commands {
    ($($module:ident::$name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)+) => {
        $(
            #[tauri::command(rename_all = "snake_case")]
            async fn $name(console: tauri::State<'_, Console>, $($argument: $kind),*) -> Result<$result, Error> {
                $module::$name(&console, $($argument),*).await.inspect_err(|problem| log::failure(stringify!($name), problem))
            }
        )+

        pub fn handler() -> impl Fn(tauri::ipc::Invoke) -> bool + Send + Sync + 'static {
            tauri::generate_handler![$($name),+]
        }

        #[cfg(test)]
        pub fn describe(bindings: &mut crate::bindings::Bindings) {
            $(
                let arguments = [$((stringify!($argument), bindings.name_of::<$kind>())),*];
                let result = bindings.name_of::<$result>();
                bindings.command(stringify!($name), &arguments, &result);
            )+
        }
    };
}

commands! {
    workspace::appearance() -> workspace::Appearance;
    workspace::save_preferences(preferences: Preferences) -> ();
    workspace::start() -> workspace::Stage;
    workspace::open_demo() -> workspace::Stage;
    workspace::reset_demo() -> workspace::Stage;
    workspace::open_organisation() -> workspace::Stage;
    workspace::new_recovery_key() -> String;
    workspace::print_page() -> ();
    workspace::create_workspace(officer: String, use_keychain: bool) -> workspace::Stage;
    workspace::unlock(recovery_key: String, use_keychain: bool) -> workspace::Stage;
    workspace::save_diagnostics() -> Option<String>;
    workspace::overview() -> Overview;
    workspace::first_steps() -> Option<FirstSteps>;
    workspace::answer_first_steps(answer: Answer) -> ();

    tours::tour_endings(provider: Provider) -> Vec<Ending>;
    tours::begin_tour(provider: Provider, ending: Ending) -> Scene;
    tours::advance_tour() -> Scene;
    tours::end_tour() -> ();
    tours::tour_exchanges() -> Vec<Exchange>;

    documents::choose_paths(choice: documents::Choice) -> Vec<String>;
    documents::import(paths: Vec<String>) -> Imported;
    documents::progress(job: Job) -> Advance;
    documents::cancel(job: Job) -> ();
    documents::list_documents(query: Query) -> Listing;
    documents::document(sha256: String) -> Detail;
    documents::preview(sha256: String, index: u32, password: String) -> Preview;
    documents::save_original(sha256: String) -> Option<String>;
    documents::unlock_text(sha256: String, password: String) -> Document;
    documents::search(text: String, limit: u32) -> Results;

    batches::plan_batch(draft: BatchDraft) -> BatchPreview;
    batches::planned_rows(digest: String, page: BatchPage) -> Vec<BatchRow>;
    batches::create_batch(digest: String) -> Batch;
    batches::run_batch(number: u32, with_failed: bool) -> Batch;
    batches::pause_batch(number: u32) -> Batch;
    batches::discard_batch(number: u32) -> usize;
    batches::list_batches(limit: u32) -> Vec<Batch>;
    batches::show_batch(number: u32) -> Batch;
    batches::batch_rows(number: u32, page: BatchPage) -> Vec<BatchRow>;
    batches::save_batch_result(number: u32, format: FileFormat, language: Language) -> Option<String>;
    batches::save_batch_template(kind: BatchKind, template: String, language: Language) -> Option<String>;

    verify::verify(request: Request, with_pack: bool) -> Report;
    verify::open_pack(path: String, key: Option<String>) -> About;
    verify::close_pack() -> ();
    verify::tidy_key(pasted: String) -> String;
    verify::save_report(format: FileFormat, language: Language) -> Option<String>;

    audit::list_audit(query: AuditQuery) -> Vec<Line>;
    audit::export_audit(query: AuditQuery, format: FileFormat, language: Language) -> Option<String>;
    audit::last_check() -> Option<Integrity>;
    audit::check_integrity(pack: Option<String>) -> Integrity;
    audit::public_key() -> String;
    audit::selection_size(selection: Selection) -> Size;
    audit::export_pack(selection: Selection, language: Language) -> Option<Exported>;

    custody::backups() -> backup::Standing;
    custody::back_up() -> Option<backup::Outcome>;
    custody::restore(path: String, recovery_key: String, folder: Option<String>) -> custody::Restored;
    custody::retention() -> cotejo_core::retention::Standing;
    custody::set_hold(ids: Vec<String>, is_held: bool, reason: String) -> ();
    custody::plan_erasure(target: Target) -> Plan;
    custody::erase(target: Target, reason: String, confirmation: String) -> Erasure;

    agetic::agetic_status() -> agetic::AgeticStatus;
    agetic::sign_in() -> ();
    agetic::cancel_sign_in() -> ();
    agetic::sign_out() -> SignedOut;
    agetic::review_draft(draft: Draft) -> Vec<Text>;
    agetic::request_approval(draft: Draft) -> Case;

    links::idg_readiness() -> idg::Readiness;
    links::review_idg_draft(draft: idg::Draft) -> idg::Reviewed;
    links::create_idg_link(draft: idg::Draft) -> Case;
    links::import_idg_key() -> Option<Shown>;
    links::soyio_readiness() -> soyio::Readiness;
    links::soyio_templates() -> Vec<soyio::Template>;
    links::soyio_reasons() -> Vec<soyio::Reason>;
    links::review_soyio_draft(draft: soyio::Draft) -> soyio::Reviewed;
    links::create_soyio_request(draft: soyio::Draft) -> Case;

    bmonkey::bmonkey_readiness() -> BmonkeyReadiness;
    bmonkey::form_templates() -> Vec<Template>;
    bmonkey::add_form_template(template: Template, is_local: bool) -> Template;
    bmonkey::review_kyc(draft: KycDraft) -> Vec<Error>;
    bmonkey::submit_kyc(draft: KycDraft) -> Case;
    bmonkey::discover_wallet(document_type: String, document_id: String) -> Discovered;
    bmonkey::review_reuse(draft: ReuseDraft) -> Vec<Error>;
    bmonkey::request_presentation(draft: ReuseDraft) -> Case;
    bmonkey::list_submissions(cursor: Option<String>) -> Submissions;
    bmonkey::look_up_subject(id: String) -> Listed;
    bmonkey::reverify(draft: ReverifyDraft) -> Case;
    bmonkey::spending() -> Spending;

    assurance::list_sign_ins() -> Vec<SignIn>;
    assurance::login_price(reference: String) -> u32;
    assurance::start_login(login: Login) -> SignIn;
    assurance::send_code(number: u32, factor: String) -> SignIn;
    assurance::complete_challenge(number: u32, factor: String, code: String) -> SignIn;
    assurance::step_up(number: u32, selfie: PhotoSource) -> SignIn;
    assurance::inspect_session(number: u32) -> SignIn;
    assurance::close_session(number: u32) -> SignIn;
    assurance::machine_token(scope: String) -> MachineToken;

    holder::holder_status() -> HolderStatus;
    holder::open_wallet(token: Option<String>) -> Wallet;
    holder::close_wallet() -> ();
    holder::show_wallet() -> Wallet;
    holder::revoke_grant(id: String) -> Wallet;
    holder::enrol_passkey() -> Wallet;
    holder::revoke_passkey(id: String) -> Wallet;
    holder::view_consent(link: String) -> Asked;
    holder::approve_consent(link: String) -> ();
    holder::reject_consent(link: String) -> ();

    modo::modo_readiness() -> ModoReadiness;
    modo::review_cuit(cuit: String) -> Vec<Error>;
    modo::request_consent(draft: ModoDraft) -> Case;
    modo::refresh_consent(id: String) -> Case;
    modo::revoke_consent(id: String) -> Case;
    settings::import_certificate(which: Certificate) -> Option<Shown>;
    modo::run_check(cuit: String) -> Run;
    modo::awaited_sign_in() -> Option<Awaited>;
    modo::list_checks() -> Vec<Run>;
    modo::answer_rule(number: u32, rule: Rule, holds: bool, note: String) -> Run;
    modo::export_check(number: u32, language: Language) -> Option<String>;

    inbox::join_relay(url: String, code: String) -> ();
    inbox::leave_relay(force: bool) -> ();
    inbox::accept_missed() -> ();
    inbox::catch_up() -> Vec<Error>;
    inbox::list_deliveries(query: DeliveryQuery) -> Vec<Entry>;
    inbox::retry_deliveries(id: Option<u32>) -> Vec<Entry>;
    inbox::dismiss_deliveries(id: Option<u32>) -> ();

    cases::list_consents(query: consents::Query) -> Vec<consents::Held>;
    cases::list_cases(query: CaseQuery) -> Vec<Summary>;
    cases::count_cases() -> Counts;
    cases::show_case(id: String) -> Case;
    cases::export_register(query: CaseQuery, format: FileFormat, language: Language) -> Option<String>;
    cases::check_case(id: String) -> Case;
    cases::send_again(id: String) -> Case;
    cases::rule_hit(id: String, number: u32, ruling: Ruling, reason: String) -> Case;
    cases::decide(id: String, decision: Decision, reason: String) -> Case;
    cases::add_note(id: String, text: String) -> Case;
    cases::attach(id: String, paths: Vec<String>) -> Vec<Error>;
    cases::case_picture(id: String, number: u32) -> String;
    cases::save_case_file(id: String, number: u32) -> Option<String>;
    cases::link_qr(id: String) -> String;
    cases::open_link(id: String) -> ();

    settings::show_settings(section: Section) -> Shown;
    settings::save_settings(section: Section, changes: BTreeMap<String, String>) -> Shown;
    settings::test_settings(section: Section) -> Vec<Probe>;
    settings::open_simulation(provider: Provider) -> ();
    settings::callbacks() -> settings::Callbacks;
}
