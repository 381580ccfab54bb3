use cotejo_core::{Error, Provider, Result};
use cotejo_sandbox::Exchange;

use crate::{
    console::Console,
    demo::{self, Ending, Scene, Tour},
};

pub async fn tour_endings(_: &Console, provider: Provider) -> Result<Vec<Ending>> {
    Ok(demo::endings(provider).into())
}

pub async fn begin_tour(console: &Console, provider: Provider, ending: Ending) -> Result<Scene> {
    let (session, mut held) = (console.session().await?, console.tour.lock().await);
    Tour::clear_stage(&session).await?;
    // The verdict on a sample offers to ask the ledger about it.
    console.grants.grant(vec![console.locations.samples.clone()]);
    let tour = held.insert(Tour::new(&session, provider, ending, &console.locations.samples)?);
    demo::sandbox(&session)?.set_recording(true);
    Ok(tour.scene(&session))
}

pub async fn advance_tour(console: &Console) -> Result<Scene> {
    let (session, mut held) = (console.session().await?, console.tour.lock().await);
    let tour = held.as_mut().ok_or_else(|| Error::internal("no tour is under way"))?;
    tour.advance(&session).await?;
    Ok(tour.scene(&session))
}

pub async fn end_tour(console: &Console) -> Result<()> {
    let (session, mut held) = (console.session().await?, console.tour.lock().await);
    if held.take().is_some() { Tour::clear_stage(&session).await } else { Ok(()) }
}

pub async fn tour_exchanges(console: &Console) -> Result<Vec<Exchange>> {
    Ok(demo::sandbox(&*console.session().await?)?.exchanges())
}
