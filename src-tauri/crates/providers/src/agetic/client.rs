use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};
use url::Url;

use super::{Api, Content, DocumentType, Record, fields, presets::Endpoints};
use crate::{Failure, Secret, Transport, is_safe_to_open};

const MAX_MESSAGE_CHARS: usize = 500;

/// A request for one citizen's approval.
#[derive(Debug)]
pub struct Submission<'a> {
    /// The `idTramite`: a UUID that AGETIC accepts once.
    pub id: &'a str,
    /// The citizen's access token.
    pub citizen_token: &'a Secret,
    /// One document, or several on `aprobador`.
    pub documents: &'a [SubmittedDocument],
}

/// One document of a request.
#[derive(Debug)]
pub struct SubmittedDocument {
    /// A UUID, sent only when there are several.
    pub id: String,
    /// PDF or JSON.
    pub kind: DocumentType,
    /// What is sent.
    pub content: Content,
    /// What the citizen is told it is.
    pub description: String,
}

/// AGETIC took a request.
#[derive(Debug)]
pub struct Accepted {
    /// Where the citizen answers.
    pub link: Url,
    /// How far AGETIC's clock is ahead of this machine's.
    pub clock_ahead: Option<SignedDuration>,
}

/// Calls either generation of the API with the organisation's token.
#[derive(Debug)]
pub struct Client {
    transport: Transport,
    api: Api,
    token: Secret,
}

struct Answer {
    status: u16,
    body: Value,
    clock_ahead: Option<SignedDuration>,
}

impl Client {
    /// A client that authenticates with the interoperability `token`.
    pub fn new(transport: Transport, api: Api, token: Secret) -> Self {
        Self { transport, api, token }
    }

    /// Asks for an approval link.
    pub async fn submit(&self, approval_url: &Url, submission: &Submission<'_>) -> Result<Accepted, Failure> {
        let describe = |document: &SubmittedDocument| {
            json!({
                "tipoDocumento": document.kind,
                "documento": document.content.text(),
                "hashDocumento": document.content.hash(),
                "descripcion": document.description,
            })
        };
        let mut body = match submission.documents {
            [only] => describe(only),
            several => {
                let identified = several.iter().map(|document| {
                    let mut entry = describe(document);
                    entry["uuidDocumento"] = document.id.as_str().into();
                    entry
                });
                json!({ "documentos": identified.collect::<Value>() })
            }
        };
        body["idTramite"] = submission.id.into();
        body[if self.api == Api::V1 { "token" } else { "accessToken" }] =
            submission.citizen_token.expose().into();

        let url = Endpoints(self.api).approval(approval_url, submission.documents.len());
        let answer = self.post(&url, &body, Some(submission.citizen_token)).await?;
        let link = fields::text(payload(&answer.body), &["link"]).parse().ok().filter(is_safe_to_open);
        Ok(Accepted {
            link: link.ok_or(Failure::Unexpected(answer.status))?,
            clock_ahead: answer.clock_ahead,
        })
    }

    /// Every approval of exactly this content.
    pub async fn verify(&self, verification_url: &Url, content: &Content) -> Result<Vec<Record>, Failure> {
        self.ask_ledger(&Endpoints(self.api).verification(verification_url), content).await
    }

    /// The approval of this content under one transaction, if the ledger has it.
    ///
    /// `aprobador` has no such call, so without a `transaction_url` it is asked by hash.
    pub async fn verify_transaction(
        &self,
        verification_url: &Url,
        transaction_url: Option<&Url>,
        content: &Content,
        id: &str,
    ) -> Result<Vec<Record>, Failure> {
        let mut records = match transaction_url.or((self.api == Api::V1).then_some(verification_url)) {
            Some(url) => self.ask_ledger(&Endpoints(self.api).transaction(url, id), content).await?,
            None => self.verify(verification_url, content).await?,
        };
        // That a record's `codigoOperacion` is the transaction id is inferred, not documented. So a
        // lone record from the call by transaction is believed; a list means the id was ignored.
        if records.len() > 1 || (self.api == Api::Aprobador && transaction_url.is_none()) {
            records.retain(|record| record.is_known_as(id));
        }
        Ok(records)
    }

    /// Sends an empty request, which creates nothing, to see that the address and the token work.
    pub async fn probe_approval(&self, approval_url: &Url) -> Result<(), Failure> {
        match self.post(&Endpoints(self.api).approval(approval_url, 1), &json!({}), None).await {
            Err(Failure::Refused(_, words)) if names_system_token(&words) => {
                Err(Failure::CredentialsRefused(words))
            }
            Err(Failure::Refused(200 | 400 | 412 | 422, _)) => Ok(()),
            Ok(answer) if answer.body.get("finalizado").is_some() => Ok(()),
            Ok(answer) => Err(Failure::Unexpected(answer.status)),
            Err(failure) => Err(failure),
        }
    }

    async fn ask_ledger(&self, url: &Url, content: &Content) -> Result<Vec<Record>, Failure> {
        let answer = self.post(url, &json!({ "archivo": content.text() }), None).await?;
        let (result, unexpected) = (payload(&answer.body), Failure::Unexpected(answer.status));
        let found =
            fields::flag(&result["verificacionCorrecta"]).or(fields::flag(&result["verificacionExitosa"]));
        if !found.ok_or(unexpected.clone())? {
            return Ok(Vec::new());
        }
        let listed = match &result["registros"] {
            Value::Array(records) => records.as_slice(),
            lone => std::slice::from_ref(lone),
        };
        let records: Vec<_> =
            listed.iter().map(Record::parse).collect::<Option<_>>().ok_or(unexpected.clone())?;
        // A record of other bytes says nothing about these.
        if records.is_empty() || records.iter().any(|record| record.hash != content.hash()) {
            return Err(unexpected);
        }
        Ok(records)
    }

    async fn post(&self, url: &Url, body: &Value, citizen_token: Option<&Secret>) -> Result<Answer, Failure> {
        let reply = self.transport.post_json(url, &self.token, body).await?;
        let (status, body) = (reply.status.as_u16(), reply.json()?);
        if reply.status.is_success() && fields::flag(&body["finalizado"]) != Some(false) {
            return Ok(Answer { status, body, clock_ahead: reply.clock_ahead() });
        }
        let masked = citizen_token
            .into_iter()
            .chain([&self.token])
            .fold(words(&body), |text, secret| secret.mask_in(&text));
        let message: String = masked.chars().take(MAX_MESSAGE_CHARS).collect();
        let mentions = |clues: &[&str]| clues.iter().any(|clue| message.to_lowercase().contains(clue));
        let lapsed = token_expiry(&self.token).is_some_and(|expiry| expiry <= Timestamp::now());
        Err(match status {
            401 | 403 if lapsed || mentions(&["expir", "caduc", "vencid"]) => Failure::TokenExpired,
            401 | 403 => Failure::CredentialsRefused(message),
            _ if mentions(&["interoperabilidad"]) && mentions(&["token"]) => {
                Failure::CredentialsRefused(message)
            }
            429 | 500.. => Failure::Unavailable(status, message),
            _ if citizen_token.is_some() && mentions(&["token", "sesión", "sesion"]) => {
                Failure::SessionRefused(message)
            }
            _ => Failure::Refused(status, message),
        })
    }
}

/// When an interoperability token runs out, if it is a JWT that says so. Its signature is not checked.
pub fn token_expiry(token: &Secret) -> Option<Timestamp> {
    let claims: Value = jsonwebtoken::dangerous::insecure_decode_claims(token.expose()).ok()?;
    Timestamp::from_second(claims["exp"].as_i64()?).ok()
}

/// An empty request has no citizen's token, so one that is called wrong, and not missing, is the organisation's.
fn names_system_token(words: &str) -> bool {
    let words = words.to_lowercase();
    ["token inválido", "token invalido", "token no válido", "invalid token"]
        .iter()
        .any(|clue| words.contains(clue))
}

/// `aprobador` wraps its results in `datos`.
fn payload(body: &Value) -> &Value {
    if body["datos"].is_object() { &body["datos"] } else { body }
}

fn words(body: &Value) -> String {
    let as_text = |value: &Value| match value {
        Value::Array(lines) => Some(lines.iter().filter_map(Value::as_str).collect::<Vec<_>>().join("; ")),
        other => other.as_str().map(String::from),
    };
    let places = [body, &body["mensaje"], &body["estadoProceso"], &body["message"], &body["error"]];
    places.into_iter().filter_map(as_text).find(|text| !text.is_empty()).unwrap_or_default()
}
