//! The ledger by month and operation, what reuse saved, and the budget.

use rusqlite::params;
use serde::Serialize;
use ts_rs::TS;

use super::{Operation, charges::month_of, config};
use crate::{
    Origin, Result, Text, Time, Workspace,
    settings::{Section, Stored},
    sql,
};

const WARN_AT_PERCENT: u64 = 80;

/// What was spent in the environment that the settings name.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Spending {
    /// Whether these Açaí are real.
    pub origin: Origin,
    /// How this month stands, if a budget is set.
    pub budget: Option<Budget>,
    /// Newest first.
    pub months: Vec<Month>,
}

/// One month, in this machine's zone.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SpendingMonth")]
pub struct Month {
    /// Such as `2030-06`.
    pub month: String,
    /// What Bmonkey reported as debited.
    pub reported: u64,
    /// The list price of the calls for which it reported nothing.
    pub estimated: u64,
    /// Costliest first.
    pub operations: Vec<Spent>,
    /// Absent if reuse was not tried.
    pub savings: Option<Savings>,
}

/// One operation in one month.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Spent {
    /// Which.
    pub operation: Operation,
    /// Its name for people.
    pub label: Text,
    /// How many times.
    pub calls: u32,
    /// What Bmonkey reported as debited.
    pub reported: u64,
    /// The list price of the calls for which it reported nothing.
    pub estimated: u64,
}

/// What reuse saved against verifying the same people afresh.
#[derive(Debug, Clone, Copy, Serialize, TS)]
pub struct Savings {
    /// Presentations that were granted.
    pub reuses: u32,
    /// As many KYCs with biometrics, at the list price.
    pub full_kyc: u64,
    /// All that trying cost, fruitless searches and refused requests included.
    pub cost: u64,
    /// The difference, which may be negative.
    pub saved: i64,
}

/// This month against its budget. Nothing is refused for going over.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Budget {
    /// In Açaí.
    pub limit: u64,
    /// Reported and estimated together.
    pub spent: u64,
    /// Present from four fifths of the limit.
    pub warning: Option<Text>,
}

/// The ledger. It holds only this workspace's calls, so it is no statement of the account.
pub fn spending(workspace: &Workspace) -> Result<Spending> {
    let origin = config::origin(workspace)?;
    Ok(Spending { origin, budget: budget(workspace)?, months: months_since(workspace, origin, "")? })
}

/// How this month stands, if a budget is set.
pub fn budget(workspace: &Workspace) -> Result<Option<Budget>> {
    let settings = Stored::load(workspace, Section::Bmonkey)?;
    let limit = settings.get("monthly_budget").and_then(|text| text.parse::<u64>().ok());
    let Some((limit, origin)) = limit.zip(config::origin_in(&settings).ok()) else { return Ok(None) };
    let months = months_since(workspace, origin, &month_of(Time::now()))?;
    let spent: u64 = months.last().map_or(0, |month| month.reported + month.estimated);
    let warning = if spent > limit {
        Some(text!(
            "Este mes van {spent} Açaí, más que el presupuesto de {limit}. Cotejo no bloquea nada: revise el gasto.",
            "{spent} Açaí have gone this month, over the budget of {limit}. Cotejo blocks nothing: review the spending."
        ))
    } else {
        (spent * 100 >= limit * WARN_AT_PERCENT).then(|| {
            text!(
                "Este mes van {spent} Açaí de un presupuesto de {limit}.",
                "{spent} Açaí have gone this month, of a budget of {limit}."
            )
        })
    };
    Ok(Some(Budget { limit, spent, warning }))
}

fn months_since(workspace: &Workspace, origin: Origin, first: &str) -> Result<Vec<Month>> {
    let query = "SELECT month, operation, count(*), sum(coalesce(reported, 0)), sum(iif(reported IS NULL, list_price, 0))
                 FROM charges WHERE origin = ? AND month >= ? GROUP BY month, operation
                 ORDER BY month DESC, sum(coalesce(reported, list_price)) DESC, operation";
    let rows = workspace.read(|db| {
        sql::all(db, query, params![origin, first], |row| {
            let (operation, amount): (Operation, _) =
                (row.get(1)?, |column| row.get(column).map(i64::unsigned_abs));
            let spent = Spent {
                operation,
                label: operation.label(),
                calls: row.get(2)?,
                reported: amount(3)?,
                estimated: amount(4)?,
            };
            Ok((row.get::<_, String>(0)?, spent))
        })
    })?;
    let month = |rows: &[(String, Spent)]| {
        let operations: Vec<_> = rows.iter().map(|(_, spent)| spent.clone()).collect();
        Some(Month {
            month: rows.first()?.0.clone(),
            reported: operations.iter().map(|spent| spent.reported).sum(),
            estimated: operations.iter().map(|spent| spent.estimated).sum(),
            savings: savings(&operations),
            operations,
        })
    };
    Ok(rows.chunk_by(|one, next| one.0 == next.0).filter_map(month).collect())
}

fn savings(operations: &[Spent]) -> Option<Savings> {
    use Operation::{Discover, KycBiometric, PresentationGranted, PresentationRequest};
    let of_reuse = operations
        .iter()
        .filter(|spent| matches!(spent.operation, Discover | PresentationRequest | PresentationGranted));
    let cost = of_reuse.map(|spent| spent.reported + spent.estimated).reduce(|sum, cost| sum + cost)?;
    let reuses =
        operations.iter().find(|spent| spent.operation == PresentationGranted).map_or(0, |spent| spent.calls);
    let full_kyc = u64::from(reuses) * u64::from(KycBiometric.price());
    Some(Savings { reuses, full_kyc, cost, saved: full_kyc.cast_signed() - cost.cast_signed() })
}
