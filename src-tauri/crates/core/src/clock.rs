use std::time::{Duration, SystemTime};

const TICK: Duration = Duration::from_secs(1);
const SHORTEST_SLEEP: Duration = Duration::from_secs(30);

/// Returns when the machine wakes from sleep, which shows as a jump of its calendar clock between two ticks.
pub(crate) async fn wake() {
    loop {
        let before = SystemTime::now();
        tokio::time::sleep(TICK).await;
        if before.elapsed().is_ok_and(|gap| gap > SHORTEST_SLEEP) {
            return;
        }
    }
}
