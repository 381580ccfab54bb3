use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use url::Url;

use super::{Agreement, DisclosureRequest, Event, Identity, Matcher, Template};
use crate::{
    Failure, Secret, Transport,
    lenient::{self, items},
    transport::{Reply, below},
};

const PER_PAGE: usize = 100;
/// Ends a listing that a faulty server would never end.
const MAX_PAGES: usize = 200;
const OLDEST_FIRST: (&str, &str) = ("order_by", "created_at ASC");

/// What a disclosure request is made with.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct NewRequest {
    /// What is asked of the person.
    pub disclosure_template_id: String,
    /// The organisation's reference for the person.
    pub user_reference: String,
    /// The person's address.
    pub user_email: String,
    /// All must match, or the request fails.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub matchers: Vec<Matcher>,
    /// Verifies the person afresh. Without it, Soyio may hand back a request that is still open.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub force_validation: bool,
    /// Makes the verification fail this way, in the test environment.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub force_error: Option<String>,
}

/// Soyio's API.
pub struct Client {
    transport: Transport,
    base_url: Url,
    key: Secret,
}

impl Client {
    /// A client for the API at `base_url`, which ends in `/api/v1`.
    pub fn new(transport: Transport, base_url: Url, key: Secret) -> Self {
        Self { transport, base_url, key }
    }

    /// Every template of the organisation.
    pub async fn templates(&self) -> Result<Vec<Template>, Failure> {
        self.list(&["disclosure_templates"], "disclosure_templates", &[], Template::read).await
    }

    /// Creates a request. It has no idempotency key, so after a time-out see [`Self::requests_of`].
    pub async fn create(&self, request: &NewRequest) -> Result<DisclosureRequest, Failure> {
        let url = below(&self.base_url, &["disclosure_requests"], &[]);
        let reply = self.transport.post_json(&url, &self.key, &json!(request)).await?;
        self.unwrap(&reply, "disclosure_request", DisclosureRequest::read)
    }

    /// One request, or `None` if Soyio does not know it.
    pub async fn request(&self, id: &str) -> Result<Option<DisclosureRequest>, Failure> {
        match self.one(&["disclosure_requests", id], &[], "disclosure_request", DisclosureRequest::read).await
        {
            Err(Failure::Refused(404, _)) => Ok(None),
            found => found.map(Some),
        }
    }

    /// The requests made under a reference.
    pub async fn requests_of(&self, reference: &str) -> Result<Vec<DisclosureRequest>, Failure> {
        let filter = json!({ "user_reference": { "=": reference } }).to_string();
        let query = [("where", filter.as_str())];
        let mut found = self
            .list(&["disclosure_requests"], "disclosure_requests", &query, DisclosureRequest::read)
            .await?;
        found.retain(|request| request.user_reference == reference);
        Ok(found)
    }

    /// The events after `since`. Oldest first, so that one that arrives meanwhile shifts no page.
    pub async fn events_since(&self, since: Timestamp) -> Result<Vec<Event>, Failure> {
        let filter = json!({ "created_at": { ">": format!("{since:.0}") } }).to_string();
        let mut events =
            self.list(&["events"], "events", &[("where", &filter), OLDEST_FIRST], Event::read).await?;
        events.sort_by_key(|event| event.created_at);
        Ok(events)
    }

    /// Whether this key may read events.
    pub async fn probe_events(&self) -> Result<(), Failure> {
        self.one(&["events"], &[("per_page", "1")], "events", |list| list.is_array().then_some(())).await
    }

    /// An identity, with only the data that its agreement covers.
    pub async fn identity(&self, id: &str) -> Result<Identity, Failure> {
        self.one(&["identities", id], &[("filtered_by_agreement", "true")], "identity", Identity::read).await
    }

    /// The version of the person's agreement that a request gave rise to, or its latest if that names no source.
    pub async fn agreement(&self, request_id: &str, identity_id: &str) -> Result<Option<Agreement>, Failure> {
        let filter = json!({ "identity_id": { "=": identity_id } }).to_string();
        let mut latest =
            self.list(&["agreements"], "agreements", &[("where", &filter)], Agreement::read).await?;
        if let Some(ours) = latest.iter().find(|agreement| agreement.source_id == request_id) {
            return Ok(Some(ours.clone()));
        }
        latest.retain(|agreement| agreement.subject_id == identity_id);
        let Some(latest) = latest.pop() else { return Ok(None) };
        let versions = match self
            .list(&["agreements", &latest.id, "versions"], "agreements", &[], Agreement::read)
            .await
        {
            Err(Failure::Refused(404, _)) => Vec::new(),
            versions => versions?,
        };
        let ours = versions.into_iter().find(|version| version.source_id == request_id);
        Ok(ours.or(Some(latest).filter(|latest| latest.source_id.is_empty())))
    }

    /// The evidence of that version of an agreement, as Soyio describes it and as a PDF.
    pub async fn evidence(&self, agreement: &Agreement) -> Result<Option<(Value, Vec<u8>)>, Failure> {
        let path = ["agreements", &agreement.id, "evidences"];
        let with_id = |object: &Value| Some((lenient::scalar(&object["id"])?, object.clone()));
        let mut all = self.list(&path, "evidences", &[OLDEST_FIRST], with_id).await?;
        all.sort_by_key(|(_, object)| lenient::text(object, &["created_at"]).parse::<Timestamp>().ok());
        // Each version adds one evidence, so its own is the first that it does not call previous.
        let own = all.into_iter().find(|(id, _)| !agreement.previous_evidence_ids.contains(id));
        let Some((id, description)) = own else { return Ok(None) };
        let url = below(&self.base_url, &[&path[..], &[&id, "download"]].concat(), &[]);
        let reply = self.transport.get(&url, &self.key, "application/pdf").await?;
        if reply.status.is_success() {
            Ok(Some((description, reply.body)))
        } else {
            Err(reply.refusal(&self.key))
        }
    }

    async fn one<T>(
        &self,
        path: &[&str],
        query: &[(&str, &str)],
        wrapper: &str,
        read: impl FnOnce(&Value) -> Option<T>,
    ) -> Result<T, Failure> {
        let reply =
            self.transport.get(&below(&self.base_url, path, query), &self.key, "application/json").await?;
        self.unwrap(&reply, wrapper, read)
    }

    async fn list<T>(
        &self,
        path: &[&str],
        wrapper: &str,
        query: &[(&str, &str)],
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<Vec<T>, Failure> {
        let (mut all, mut seen) = (Vec::new(), 0);
        for page in 1..=MAX_PAGES {
            let (page, per_page) = (page.to_string(), PER_PAGE.to_string());
            let query = [query, &[("page", &page), ("per_page", &per_page)]].concat();
            let body =
                self.one(path, &query, "", |body| body[wrapper].is_array().then(|| body.clone())).await?;
            let count = items(&body[wrapper]).count();
            all.extend(items(&body[wrapper]).filter_map(&read));
            seen += count as u64;
            let is_last = body["metadata"]["total"].as_u64().map_or(count < PER_PAGE, |total| seen >= total);
            if is_last || count == 0 {
                break;
            }
        }
        Ok(all)
    }

    /// Objects come under their name, though not from every route.
    fn unwrap<T>(
        &self,
        reply: &Reply,
        wrapper: &str,
        read: impl FnOnce(&Value) -> Option<T>,
    ) -> Result<T, Failure> {
        if !reply.status.is_success() {
            return Err(reply.refusal(&self.key));
        }
        let body = reply.json()?;
        read(body.get(wrapper).unwrap_or(&body)).ok_or(Failure::Unexpected(reply.status.as_u16()))
    }
}
