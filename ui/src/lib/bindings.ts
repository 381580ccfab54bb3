// Generated from the Rust types by scripts/bindings. Do not edit.

export type Advance = { files: number, total_files: number, bytes: number, total_bytes: number, };
export type AgeticLimits = { bytes: number, documents: number, };
export type AgeticReadiness = { missing: Problem | null, can_verify: boolean, origin: Origin | null, token_expires_at: Time | null, limits: AgeticLimits, };
export type AgeticStatus = { readiness: AgeticReadiness, sign_in: SignIn, };
export type Appearance = { preferences: Preferences, system_language: Language, version: string, };
export type Approval = { transaction_id: string, ci: string, name: string, approved_at: Time, timed_by_ledger: boolean, description: string, origin: Origin, ledger_hash: string, recorded_at: Time | null, confirmed_at: Time | null, case_id: string | null, ledger_record: unknown, };
export type ApprovalDraft = { documents: Array<DraftDocument>, reference: string, };
export type AskedDatum = { key: string, label: Text, purposes: Array<Text>, };
export type Attested = { acr: string, amr: Array<string>, expires_at: Time | null, signature: Signature, explanation: Text, };
export type AuditLine = { seq: number, at: string, actor: string, channel: string, action: string, subject: string, detail: string, previous: string, hash: string, summary: Text, case_number: number | null, document_name: string | null, };
export type AuditQuery = { period: Period, topic: AuditTopic | null, text: string, limit: number | null, };
export type AuditTopic = "cases" | "decisions" | "documents" | "access" | "messages" | "settings" | "custody";
export type AwaitedSignIn = { number: number, link: string, };
export type BackupOutcome = { path: string, created_at: Time, size: number, files: number, damaged: Array<string>, problems: Array<Problem>, };
export type BackupStanding = { last: BackupOutcome | null, failure: Contact | null, next_at: Time | null, is_overdue: boolean, };
export type Basis = "ledger" | "recorded_approval" | "archive" | "lookup" | "kinship" | "not_in_ledger" | "no_match" | "unread";
export type Batch = { number: number, kind: BatchKind, origin: Origin, name: string, options: BatchOptions, fields: Array<BatchField>, state: BatchState, counts: BatchCounts, problem: Problem | null, created_at: Time, };
export type BatchColumn = { heading: string, sample: string, fields: Array<string>, };
export type BatchCounts = { invalid: number, waiting: number, sent: number, sent_before: number, failed: number, findings: number, };
export type BatchDraft = { kind: BatchKind, paths: Array<string>, pasted: string, sheet: string | null, header_line: number | null, columns: { [key in string]: string }, options: BatchOptions, again: boolean, };
export type BatchField = { key: string, label: Text, is_required: boolean, part_of: string | null, };
export type BatchFinding = { verdict: Verdict, holds: boolean, remarks: Text, at: Time, };
export type BatchKind = "idg" | "soyio" | "bmonkey" | "approve" | "verify";
export type BatchLayout = { sheets: Array<string>, sheet: string, header_line: number, columns: Array<BatchColumn>, };
export type BatchOptions = { template: string, modules: Array<string> | null, description: string, keep: boolean, };
export type BatchPage = { only_problems: boolean, offset: number, limit: number, };
export type BatchPreview = { kind: BatchKind, name: string, origin: Origin | null, fields: Array<BatchField>, layout: BatchLayout | null, counts: BatchCounts, cost: number | null, problems: Array<Problem>, obstacle: Problem | null, warnings: Array<Text>, digest: string, };
export type BatchRow = { line: number, ok: boolean, values: Record<string, string | Record<string, string>>, problem: Text | null, problems: Array<Problem>, state: RowState, case_id: string | null, case_number: number | null, status: Status | null, link: string | null, link_expires_at: Time | null, finding: BatchFinding | null, };
export type BatchState = "running" | "paused" | "finished";
export type BmonkeyKind = "kyc" | "reverify" | "reuse";
export type BmonkeyListing = { submissions: Array<BmonkeyRecord>, next_cursor: string | null, };
export type BmonkeyReadiness = { missing: Problem | null, origin: Origin | null, warning: Text | null, prices: Prices, budget: Budget | null, };
export type BmonkeyRecord = { submission_id: string, subject_id: string, reference: string, status: Status, provider_status: string, reasons: Array<string>, biometric_score: number | null, liveness_score: number | null, fields: Array<ResultField>, created_at: Time | null, case: CaseSummary | null, };
export type BmonkeySignIn = { number: number, origin: Origin, reference: string, required: string, stage: SignInStage, challenge_id: string, factors: Array<string>, session_id: string, expires_at: Time | null, attested: Attested | null, meets_level: boolean, created_at: Time, history: Array<SignInLine>, };
export type BmonkeyStanding = { kind: BmonkeyKind, subject_id: string | null, charges: Array<Charged>, is_in_doubt: boolean, repeats_key: boolean, price: number, refill: Refill | null, };
export type Budget = { limit: number, spent: number, warning: Text | null, };
export type Callbacks = { reception: Reception, relay: RelayStanding | null, is_local: boolean, login_url: string, notification_url: string, return_url: string, idg_url: string, soyio_url: string, bmonkey_url: string, modo_url: string, };
export type Case = { warnings: Array<Text>, request_id: string | null, asked: Array<Fact>, documents: Array<SentDocument>, approvals: Array<Approval>, review: Review | null, consent: Consent | null, bmonkey: BmonkeyStanding | null, modo: ModoStanding | null, files: Array<CaseFile>, decisions: Array<Decided>, related: Array<CaseSummary>, events: Array<CaseEvent>, id: string, number: number, provider: Provider, origin: Origin, reference: string, status: Status, stage: Text | null, decision: Decision | null, is_decided: boolean, is_held: boolean, flags: Array<Flag>, link: string | null, link_expires_at: Time | null, person_name: string | null, person_id: string | null, problem: Problem | null, repeat: Repeat | null, replaced_by: string | null, created_at: Time, updated_at: Time, };
export type CaseCounts = { review: number, flagged: number, waiting: number, stalled: number, decided: number, all: number, };
export type CaseEvent = { at: Time, kind: EventKind, summary: Text, officer: string | null, note: string | null, problem: Problem | null, detail: unknown, };
export type CaseFile = { number: number, role: FileRole, name: string, sha256: string | null, size: number | null, added_by: string | null, added_at: Time, };
export type CaseQuery = { view: CaseView, provider: Provider | null, status: Status | null, decision: Decision | null, flag: Flag | null, text: string, limit: number | null, };
export type CaseSummary = { id: string, number: number, provider: Provider, origin: Origin, reference: string, status: Status, stage: Text | null, decision: Decision | null, is_decided: boolean, is_held: boolean, flags: Array<Flag>, link: string | null, link_expires_at: Time | null, person_name: string | null, person_id: string | null, problem: Problem | null, repeat: Repeat | null, replaced_by: string | null, created_at: Time, updated_at: Time, };
export type CaseView = "review" | "flagged" | "waiting" | "stalled" | "decided" | "all";
export type Certificate = "client" | "signing" | "ca";
export type Changes = { summary: Text, pages: Array<PageChange>, };
export type Charged = { operation: Operation, label: Text, reported: number | null, list_price: number, };
export type Check = { kind: CheckKind, title: Text, outcome: CheckOutcome, explanation: Text, flag: Flag | null, score: Score | null, };
export type CheckKind = "sanctions" | "face_match" | "liveness" | "document_validity" | "age" | "capture_quality" | "document_scan" | "government" | "data_match" | "assurance";
export type CheckOutcome = "flagged" | "clear" | "no_verdict" | "not_checked";
export type Checked = { path: string | null, verdict: Verdict, sha256: string | null, approvals: Array<Approval>, document: Document | null, original: Original | null, basis: Basis, asked_ledger: boolean, notes: Array<Text>, holds: boolean, };
export type Choice = "file" | "files" | "folder" | "folders" | "samples" | "sample_photos" | "sample_table";
export type Consent = { agreement_id: string, version: number | null, state: ConsentState, valid_until: Time | null, permissions: Array<Permission>, };
export type ConsentQuery = { state: ConsentState | null, text: string, limit: number | null, };
export type ConsentState = "active" | "expired" | "revoked";
export type Contact = { at: Time, problem: Problem | null, };
export type Decided = { decision: Decision, reason: string, officer: string, at: Time, status: Status, thresholds: Thresholds, flags: Array<Flag>, hits: Array<Ruling>, };
export type Decision = "approved" | "rejected" | "redo";
export type Delivery = { id: number, provider: Provider, arrived_at: Time, is_relayed: boolean, state: DeliveryState, is_colleagues: boolean, is_unused: boolean, is_dismissed: boolean, case_id: string | null, sha256: string, explanation: Text, };
export type DeliveryQuery = { all: boolean, limit: number | null, };
export type DeliveryState = "received" | "applied" | "unconfirmed" | "unauthenticated" | "unreadable" | "unmatched" | "ignored" | "mismatched";
export type Discovered = { document_type: string, document_id: string, wallet_exists: boolean, active_loa: string | null, expires_at: Time | null, origin_tenant_known: boolean | null, reuse_price: number | null, full_kyc_price: number, refill: Refill, };
export type Document = { sha256: string, agetic_hash: string, kind: DocumentKind, name: string, size: number, text_state: TextState, not_searchable: Text | null, imported_at: Time, approved_in: Origin | null, snippet: string | null, };
export type DocumentDetail = { paths: Array<string>, approvals: Array<Approval>, cases: Array<CaseSummary>, sha256: string, agetic_hash: string, kind: DocumentKind, name: string, size: number, text_state: TextState, not_searchable: Text | null, imported_at: Time, approved_in: Origin | null, snippet: string | null, };
export type DocumentKind = "pdf" | "json";
export type DocumentListing = { documents: Array<Document>, total: number, };
export type DocumentQuery = { text: string, limit: number, };
export type DraftDocument = { sha256: string, description: string, };
export type Ending = "success" | "refusal" | "list_hit" | "face_mismatch" | "ledger_down" | "out_of_acai" | "laptop_closed";
export type ErasedCase = { id: string, number: number, };
export type Erasure = { number: number, at: Time, officer: string, reason: string, cases: Array<ErasedCase>, documents: number, };
export type ErasurePlan = { cases: Array<CaseSummary>, documents: Array<Document>, kept: Array<Document>, approvals: number, messages: number, sign_ins: number, batch_rows: number, warnings: Array<Text>, obstacle: Problem | null, confirmation: string, };
export type ErasureTarget = { "kind": "person", "value": string } | { "kind": "cases", "value": Array<string> } | { "kind": "document", "value": string } | { "kind": "due" };
export type ErrorKind = "input" | "provider" | "locked" | "storage" | "check";
export type EventKind = "created" | "sent_again" | "link_issued" | "request_failed" | "approved" | "found_in_ledger" | "rejected" | "not_recorded" | "digest_mismatch" | "ledger_not_asked" | "progressed" | "attempt_passed" | "attempt_failed" | "result_received" | "not_applied" | "granted" | "data_mismatch" | "data_fetched" | "evidence_archived" | "fetch_failed" | "agreement_changed" | "permissions_expired" | "expired" | "retried" | "accepted" | "verified" | "not_verified" | "unanswered" | "consent_revoked" | "consent_expired" | "refreshed" | "validated" | "replaced" | "hit_ruled" | "decided" | "noted" | "attached" | "held" | "released";
export type Evidence = "appended" | "same_path" | "same_pdf_id";
export type Exchange = { number: number, provider: string, from: Party, to: Party, method: string, path: string, request: WireMessage, status: number | null, reply: WireMessage, };
export type Expected = "folder" | "source" | "archive" | "pack";
export type Exported = { path: string, public_key: string, warnings: Array<Text>, problems: Array<Problem>, is_whole: boolean, cases: number, documents: number, };
export type Fact = { label: Text, value: Text, };
export type FieldKind = "text" | "date" | "email" | "select";
export type FileFormat = "pdf" | "xlsx" | "csv";
export type FileRole = "selfie" | "document_front" | "document_back" | "portrait" | "evidence" | "attachment";
export type FirstSteps = { provider: Provider | null, has_credentials: boolean, is_registered: boolean, is_tested: boolean, waiting: string | null, answered: string | null, };
export type FirstStepsAnswer = { "kind": "begin", provider: Provider, } | { "kind": "registered" } | { "kind": "dismiss" };
export type Flag = "sanctions_hit" | "fraud_signal" | "low_face_match" | "document_expired" | "under_age" | "capture_quality" | "low_liveness" | "document_mismatch" | "low_assurance" | "conflicting_results" | "consent_revoked" | "consent_expired" | "token_breach" | "different_approver" | "digest_mismatch";
export type FormField = { key: string, label: string, type: FieldKind, required: boolean, options: Array<string>, };
export type FormTemplate = { code: string, name: string, fields: Array<FormField>, };
export type HeldConsent = { case: CaseSummary, agreement_id: string, version: number | null, state: ConsentState, valid_until: Time | null, permissions: Array<Permission>, };
export type Hit = { number: number, list: string, list_kind: Text | null, names: string, score: number | null, text: string, ruled: Ruled | null, };
export type HolderStatus = { is_signed_in: boolean, has_passkey: boolean, };
export type IdgDraft = { reference: string, modules: Array<string> | null, first_name: string, second_name: string, first_last_name: string, second_last_name: string, doc: string | null, selfie: string | null, dual_mode: boolean | null, };
export type IdgReadiness = { missing: Problem | null, origin: Origin | null, chooses_modules: boolean, warning: Text | null, };
export type IdgReviewed = { needs_names: boolean, needs_doc: boolean, needs_selfie: boolean, problems: Array<Problem>, };
export type Imported = { files: Array<ImportedFile>, ignored: Array<string>, cancelled: boolean, };
export type ImportedFile = { path: string, outcome: Outcome, sha256: string | null, reason: Text | null, reason_code: string | null, not_searchable: Text | null, };
export type Integrity = { intact: boolean, at: Time, entries: number, checkpoints: number, files: number, problems: Array<Problem>, };
export type Job = "import" | "verify" | "pcp_check" | "export" | "integrity" | "backup" | "restore" | "plan" | "batch";
export type KycDraft = { template: string, reference: string, answers: Record<string, string>, with_biometrics: boolean, selfie: PhotoSource, document: PhotoSource, replaces: string | null, };
export type Language = "es" | "en";
export type Login = { reference: string, username: string, password: string, level: string, };
export type LookFor = "their_own" | "everything";
export type MachineToken = { access_token: string, attested: Attested, };
export type Missing = { expected: Expected, total: number, summary: Text, documents: Array<Document>, };
export type ModoDraft = { cuit: string, reference: string, };
export type ModoReadiness = { missing: Problem | null, origin: Origin | null, warning: Text | null, };
export type ModoStanding = { terms: ModoTerms | null, rules: Array<RuleFinding>, validated_at: Time | null, has_tokens: boolean, ends_soon: boolean, stray_redirect_at: Time | null, };
export type ModoTerms = { cuit: string | null, accounts: Array<string>, scopes: Array<string>, pcp_bcra_id: string | null, client_bcra_id: string | null, trace_id: string | null, refreshed_at: Time, access_until: Time | null, valid_until: Time, is_end_stated: boolean, };
export type Operation = "kyc" | "kyc_biometric" | "reverify" | "subject" | "submissions" | "poll" | "discover" | "presentation_request" | "presentation_granted" | "login" | "sms" | "email" | "second_factor" | "step_up" | "session" | "machine_token" | "template";
export type Origin = "production" | "test" | "sandbox";
export type Original = { evidence: Array<Evidence>, reasons: Array<Text>, approvals: Array<Approval>, changes: Changes | null, sha256: string, agetic_hash: string, kind: DocumentKind, name: string, size: number, text_state: TextState, not_searchable: Text | null, imported_at: Time, approved_in: Origin | null, snippet: string | null, };
export type Outcome = "added" | "duplicate" | "refused";
export type Overview = { documents: number, cases: CaseCounts, to_review: Array<CaseSummary>, stalled: Array<CaseSummary>, expiring: Array<CaseSummary>, to_refresh: Array<CaseSummary>, recent: Array<CaseSummary>, relay: RelayStanding | null, relay_warnings: Array<Problem>, deliveries: UnusedDeliveries, budget: Budget | null, backups: BackupStanding, integrity: Integrity | null, past_retention: number, providers: Array<ProviderState>, };
export type PackAbout = { path: string, id: string, created_at: Time, created_by: string, selection: Text, cases: number, documents: number, public_key: string, trust: Trust, signer: Text, warnings: Array<Text>, };
export type PageChange = { before: number | null, after: number | null, title: Text, pieces: Array<Piece>, };
export type Party = "console" | "provider" | "person";
export type PcpCheck = { number: number, started_at: Time, origin: Origin, host: string, pcp_bcra_id: string, client_bcra_id: string, cuit: string, sign_ins: number, rules: Array<RuleFinding>, problem: Problem | null, unrevoked: Problem | null, };
export type PcpRule = "pkce_required" | "redirect_registered" | "state" | "client_secret" | "pkce_verifier" | "redirect_matches" | "user_identifier" | "code_single_use" | "access_token_jwt" | "access_token_type" | "access_token_signature" | "refresh_token_jwt" | "refresh_token_signature" | "claim_iss" | "claim_exp" | "claim_iat" | "claim_scope" | "claim_iss_bcra_id" | "claim_aud_bcra_id" | "claim_user_cuit" | "claim_accounts" | "claim_trace_id" | "scopes" | "refresh_life" | "introspection" | "rotation" | "old_refresh_refused" | "revocation" | "second_factor" | "app_to_app" | "linked_apps";
export type Period = { from: string, to: string, };
export type Permission = { data: Text, purpose: Text, expires_on: string | null, has_expired: boolean, is_withdrawn: boolean, };
export type Person = { ci: string, name: string, since: Time, };
export type PhotoSource = { path: string | null, url: string, };
export type Piece = { "kind": "same", "text": string } | { "kind": "removed", "text": string } | { "kind": "added", "text": string };
export type Preferences = { language: Language | null, theme: Theme | null, pinned_key: string | null, };
export type Preview = { "kind": "page", image: string, pages: number, } | { "kind": "text", text: string, truncated: boolean, };
export type Prices = Record<Operation, number>;
export type Probe = { name: Text, ran: boolean, problem: Problem | null, };
export type Problem = { kind: ErrorKind, code: string, message: Text, field: string | null, fields: Array<Problem>, };
export type Provider = "agetic" | "idg" | "soyio" | "bmonkey" | "modo";
export type ProviderState = { provider: Provider, is_set_up: boolean, origin: Origin | null, contact: Contact | null, };
export type Reception = { "state": "listening", url: string, } | { "state": "shared", url: string, } | { "state": "relayed", url: string, } | { "state": "failed", problem: Problem, };
export type Refill = { template: string | null, answers: { [key in string]: string }, };
export type RelayStanding = { url: string, public_url: string, console: string, contact: Contact | null, missed: number, has_gap: boolean, is_nearly_full: boolean, };
export type Repeat = "same_case" | "new_case";
export type Restored = { home: string, outcome: BackupOutcome, };
export type ResultField = { key: string, label: Text, value: string, };
export type RetentionStanding = { past_retention: number, due: Array<CaseSummary>, held: Array<CaseSummary>, erasures: Array<Erasure>, };
export type ReuseDraft = { reference: string, document_type: string, document_id: string, claims: Array<string>, level: string, purpose: string, channels: Array<string>, minutes: string, replaces: string | null, };
export type ReverifyDraft = { subject_id: string, reference: string, selfie: PhotoSource, };
export type Review = { checks: Array<Check>, screened_name: string, hits: Array<Hit>, fields: Array<ResultField>, thresholds: Thresholds, };
export type RowState = "invalid" | "waiting" | "sent" | "sent_before" | "failed";
export type RuleAnswer = { holds: boolean, note: string, officer: string, at: Time, };
export type RuleFinding = { id: PcpRule, result: RuleVerdict, detail: Text, title: Text, expected: Text, fix: Text, answer: RuleAnswer | null, };
export type RuleVerdict = "pass" | "fail" | "manual" | "skipped";
export type Ruled = { ruling: Ruling, reason: string, officer: string, at: Time, };
export type Ruling = "confirmed" | "dismissed";
export type Savings = { reuses: number, full_kyc: number, cost: number, saved: number, };
export type Scene = { steps: Array<Text>, done: number, moral: Text, case_id: string | null, report: VerifyReport | null, is_laptop_closed: boolean, page: string, button: string | null, earlier_exchanges: number, };
export type Scope = { basis: Basis, proves: Text, does_not_prove: Text, };
export type Score = { value: number, minimum: number, };
export type SearchHit = { passage: Array<Stretch>, sha256: string, agetic_hash: string, kind: DocumentKind, name: string, size: number, text_state: TextState, not_searchable: Text | null, imported_at: Time, approved_in: Origin | null, snippet: string | null, };
export type SearchResults = { documents: Array<SearchHit>, total: number, cases: Array<CaseSummary>, unread: number, };
export type Section = "general" | "review" | "callbacks" | "network" | "backup" | "retention" | "agetic" | "idg" | "soyio" | "bmonkey" | "modo";
export type Selection = { "kind": "cases", "value": Array<string> } | { "kind": "listed", "value": CaseQuery } | { "kind": "period", "value": Period };
export type SelectionSize = { cases: number, documents: number, };
export type SentDocument = { sha256: string, name: string, description: string, sent_hash: string, };
export type Shown = { values: { [key in string]: string }, defaults: { [key in string]: string }, secrets: Array<string>, };
export type SignIn = { person: Person | null, waiting: boolean, problem: Problem | null, };
export type SignInLine = { at: Time, words: Text, };
export type SignInStage = "started" | "second_factor" | "biometrics" | "open" | "closed" | "expired" | "failed";
export type Signal = { "kind": "changed" } | { "kind": "hovering", over: boolean, } | { "kind": "dropped", paths: Array<string>, };
export type Signature = "verified" | "decoded" | "invalid";
export type SignedOut = { problem: Problem | null, };
export type SoyioDraft = { template: string, reference: string, email: string, rut: string, name: string, last_name: string, date_of_birth: string, force_error: string, };
export type SoyioReadiness = { missing: Problem | null, origin: Origin | null, can_force_error: boolean, };
export type SoyioReason = { code: string, explanation: Text, next_step: Text, };
export type SoyioReviewed = { matchers: Array<string>, problems: Array<Problem>, };
export type SoyioTemplate = { id: string, name: string, duration: Text, data: Array<AskedDatum>, checks: Array<Text>, };
export type Spending = { origin: Origin, budget: Budget | null, months: Array<SpendingMonth>, };
export type SpendingMonth = { month: string, reported: number, estimated: number, operations: Array<Spent>, savings: Savings | null, };
export type Spent = { operation: Operation, label: Text, calls: number, reported: number, estimated: number, };
export type Stage = { "kind": "welcome" } | { "kind": "locked" } | { "kind": "open", demo: boolean, home: string, };
export type Status = "pending" | "completed" | "rejected" | "failed" | "expired" | "revoked";
export type Stretch = { text: string, is_match: boolean, };
export type Text = { es: string, en: string, };
export type TextState = "pending" | "indexed" | "no_text" | "password" | "unreadable" | "over_limit";
export type Theme = "light" | "dark";
export type Thresholds = { face_match: number, liveness: number, minimum_age: number, };
export type Time = string;
export type Trust = "pinned" | "not_pinned";
export type UnusedDeliveries = { unauthenticated: number, unmatched: number, };
export type Verdict = "approved" | "archived" | "altered" | "unknown" | "unreadable";
export type VerifyReport = { files: Array<Checked>, scopes: Array<Scope>, ignored: Array<string>, missing: Missing | null, pack: PackAbout | null, paths: Array<string>, checked_at: Time, is_demo: boolean, cancelled: boolean, holds: boolean, };
export type VerifyRequest = { paths: Array<string>, hash: string | null, transaction: string | null, pasted: string | null, online: boolean, keep: boolean, compare: boolean, missing: LookFor | null, };
export type Wallet = { balance: number, grants: Array<WalletAccess>, ledger: Array<WalletMovement>, passkeys: Array<WalletPasskey>, };
export type WalletAccess = { id: string, requester: string, purpose: string, claims: Array<Text>, until: Time | null, };
export type WalletMovement = { at: Time | null, amount: number, description: string, };
export type WalletPasskey = { id: string, name: string, created_at: Time | null, };
export type WalletRequest = { level: string, status: string, id: string, requester: string, purpose: string, claims: Array<Text>, until: Time | null, };
export type WireMessage = { headers: Array<[string, string]>, body: string, };

export type Commands = {
  appearance: { args: [], result: Appearance },
  save_preferences: { args: [{ preferences: Preferences }], result: null },
  start: { args: [], result: Stage },
  open_demo: { args: [], result: Stage },
  reset_demo: { args: [], result: Stage },
  open_organisation: { args: [], result: Stage },
  new_recovery_key: { args: [], result: string },
  print_page: { args: [], result: null },
  create_workspace: { args: [{ officer: string, use_keychain: boolean }], result: Stage },
  unlock: { args: [{ recovery_key: string, use_keychain: boolean }], result: Stage },
  save_diagnostics: { args: [], result: string | null },
  overview: { args: [], result: Overview },
  first_steps: { args: [], result: FirstSteps | null },
  answer_first_steps: { args: [{ answer: FirstStepsAnswer }], result: null },
  tour_endings: { args: [{ provider: Provider }], result: Array<Ending> },
  begin_tour: { args: [{ provider: Provider, ending: Ending }], result: Scene },
  advance_tour: { args: [], result: Scene },
  end_tour: { args: [], result: null },
  tour_exchanges: { args: [], result: Array<Exchange> },
  choose_paths: { args: [{ choice: Choice }], result: Array<string> },
  import: { args: [{ paths: Array<string> }], result: Imported },
  progress: { args: [{ job: Job }], result: Advance },
  cancel: { args: [{ job: Job }], result: null },
  list_documents: { args: [{ query: DocumentQuery }], result: DocumentListing },
  document: { args: [{ sha256: string }], result: DocumentDetail },
  preview: { args: [{ sha256: string, index: number, password: string }], result: Preview },
  save_original: { args: [{ sha256: string }], result: string | null },
  unlock_text: { args: [{ sha256: string, password: string }], result: Document },
  search: { args: [{ text: string, limit: number }], result: SearchResults },
  plan_batch: { args: [{ draft: BatchDraft }], result: BatchPreview },
  planned_rows: { args: [{ digest: string, page: BatchPage }], result: Array<BatchRow> },
  create_batch: { args: [{ digest: string }], result: Batch },
  run_batch: { args: [{ number: number, with_failed: boolean }], result: Batch },
  pause_batch: { args: [{ number: number }], result: Batch },
  discard_batch: { args: [{ number: number }], result: number },
  list_batches: { args: [{ limit: number }], result: Array<Batch> },
  show_batch: { args: [{ number: number }], result: Batch },
  batch_rows: { args: [{ number: number, page: BatchPage }], result: Array<BatchRow> },
  save_batch_result: { args: [{ number: number, format: FileFormat, language: Language }], result: string | null },
  save_batch_template: { args: [{ kind: BatchKind, template: string, language: Language }], result: string | null },
  verify: { args: [{ request: VerifyRequest, with_pack: boolean }], result: VerifyReport },
  open_pack: { args: [{ path: string, key: string | null }], result: PackAbout },
  close_pack: { args: [], result: null },
  tidy_key: { args: [{ pasted: string }], result: string },
  save_report: { args: [{ format: FileFormat, language: Language }], result: string | null },
  list_audit: { args: [{ query: AuditQuery }], result: Array<AuditLine> },
  export_audit: { args: [{ query: AuditQuery, format: FileFormat, language: Language }], result: string | null },
  last_check: { args: [], result: Integrity | null },
  check_integrity: { args: [{ pack: string | null }], result: Integrity },
  public_key: { args: [], result: string },
  selection_size: { args: [{ selection: Selection }], result: SelectionSize },
  export_pack: { args: [{ selection: Selection, language: Language }], result: Exported | null },
  backups: { args: [], result: BackupStanding },
  back_up: { args: [], result: BackupOutcome | null },
  restore: { args: [{ path: string, recovery_key: string, folder: string | null }], result: Restored },
  retention: { args: [], result: RetentionStanding },
  set_hold: { args: [{ ids: Array<string>, is_held: boolean, reason: string }], result: null },
  plan_erasure: { args: [{ target: ErasureTarget }], result: ErasurePlan },
  erase: { args: [{ target: ErasureTarget, reason: string, confirmation: string }], result: Erasure },
  agetic_status: { args: [], result: AgeticStatus },
  sign_in: { args: [], result: null },
  cancel_sign_in: { args: [], result: null },
  sign_out: { args: [], result: SignedOut },
  review_draft: { args: [{ draft: ApprovalDraft }], result: Array<Text> },
  request_approval: { args: [{ draft: ApprovalDraft }], result: Case },
  idg_readiness: { args: [], result: IdgReadiness },
  review_idg_draft: { args: [{ draft: IdgDraft }], result: IdgReviewed },
  create_idg_link: { args: [{ draft: IdgDraft }], result: Case },
  import_idg_key: { args: [], result: Shown | null },
  soyio_readiness: { args: [], result: SoyioReadiness },
  soyio_templates: { args: [], result: Array<SoyioTemplate> },
  soyio_reasons: { args: [], result: Array<SoyioReason> },
  review_soyio_draft: { args: [{ draft: SoyioDraft }], result: SoyioReviewed },
  create_soyio_request: { args: [{ draft: SoyioDraft }], result: Case },
  bmonkey_readiness: { args: [], result: BmonkeyReadiness },
  form_templates: { args: [], result: Array<FormTemplate> },
  add_form_template: { args: [{ template: FormTemplate, is_local: boolean }], result: FormTemplate },
  review_kyc: { args: [{ draft: KycDraft }], result: Array<Problem> },
  submit_kyc: { args: [{ draft: KycDraft }], result: Case },
  discover_wallet: { args: [{ document_type: string, document_id: string }], result: Discovered },
  review_reuse: { args: [{ draft: ReuseDraft }], result: Array<Problem> },
  request_presentation: { args: [{ draft: ReuseDraft }], result: Case },
  list_submissions: { args: [{ cursor: string | null }], result: BmonkeyListing },
  look_up_subject: { args: [{ id: string }], result: BmonkeyRecord },
  reverify: { args: [{ draft: ReverifyDraft }], result: Case },
  spending: { args: [], result: Spending },
  list_sign_ins: { args: [], result: Array<BmonkeySignIn> },
  login_price: { args: [{ reference: string }], result: number },
  start_login: { args: [{ login: Login }], result: BmonkeySignIn },
  send_code: { args: [{ number: number, factor: string }], result: BmonkeySignIn },
  complete_challenge: { args: [{ number: number, factor: string, code: string }], result: BmonkeySignIn },
  step_up: { args: [{ number: number, selfie: PhotoSource }], result: BmonkeySignIn },
  inspect_session: { args: [{ number: number }], result: BmonkeySignIn },
  close_session: { args: [{ number: number }], result: BmonkeySignIn },
  machine_token: { args: [{ scope: string }], result: MachineToken },
  holder_status: { args: [], result: HolderStatus },
  open_wallet: { args: [{ token: string | null }], result: Wallet },
  close_wallet: { args: [], result: null },
  show_wallet: { args: [], result: Wallet },
  revoke_grant: { args: [{ id: string }], result: Wallet },
  enrol_passkey: { args: [], result: Wallet },
  revoke_passkey: { args: [{ id: string }], result: Wallet },
  view_consent: { args: [{ link: string }], result: WalletRequest },
  approve_consent: { args: [{ link: string }], result: null },
  reject_consent: { args: [{ link: string }], result: null },
  modo_readiness: { args: [], result: ModoReadiness },
  review_cuit: { args: [{ cuit: string }], result: Array<Problem> },
  request_consent: { args: [{ draft: ModoDraft }], result: Case },
  refresh_consent: { args: [{ id: string }], result: Case },
  revoke_consent: { args: [{ id: string }], result: Case },
  import_certificate: { args: [{ which: Certificate }], result: Shown | null },
  run_check: { args: [{ cuit: string }], result: PcpCheck },
  awaited_sign_in: { args: [], result: AwaitedSignIn | null },
  list_checks: { args: [], result: Array<PcpCheck> },
  answer_rule: { args: [{ number: number, rule: PcpRule, holds: boolean, note: string }], result: PcpCheck },
  export_check: { args: [{ number: number, language: Language }], result: string | null },
  join_relay: { args: [{ url: string, code: string }], result: null },
  leave_relay: { args: [{ force: boolean }], result: null },
  accept_missed: { args: [], result: null },
  catch_up: { args: [], result: Array<Problem> },
  list_deliveries: { args: [{ query: DeliveryQuery }], result: Array<Delivery> },
  retry_deliveries: { args: [{ id: number | null }], result: Array<Delivery> },
  dismiss_deliveries: { args: [{ id: number | null }], result: null },
  list_consents: { args: [{ query: ConsentQuery }], result: Array<HeldConsent> },
  list_cases: { args: [{ query: CaseQuery }], result: Array<CaseSummary> },
  count_cases: { args: [], result: CaseCounts },
  show_case: { args: [{ id: string }], result: Case },
  export_register: { args: [{ query: CaseQuery, format: FileFormat, language: Language }], result: string | null },
  check_case: { args: [{ id: string }], result: Case },
  send_again: { args: [{ id: string }], result: Case },
  rule_hit: { args: [{ id: string, number: number, ruling: Ruling, reason: string }], result: Case },
  decide: { args: [{ id: string, decision: Decision, reason: string }], result: Case },
  add_note: { args: [{ id: string, text: string }], result: Case },
  attach: { args: [{ id: string, paths: Array<string> }], result: Array<Problem> },
  case_picture: { args: [{ id: string, number: number }], result: string },
  save_case_file: { args: [{ id: string, number: number }], result: string | null },
  link_qr: { args: [{ id: string }], result: string },
  open_link: { args: [{ id: string }], result: null },
  show_settings: { args: [{ section: Section }], result: Shown },
  save_settings: { args: [{ section: Section, changes: { [key in string]: string } }], result: Shown },
  test_settings: { args: [{ section: Section }], result: Array<Probe> },
  open_simulation: { args: [{ provider: Provider }], result: null },
  callbacks: { args: [], result: Callbacks },
};
