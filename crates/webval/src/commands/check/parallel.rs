//! Does work on several threads, and takes the results in order as they come.
//!
//! A parallel iterator would have to hold all the results first, and a report may be far larger than
//! memory. Here a thread that gets too far ahead waits.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// The most items that a thread takes at once. Waking the consumer for each small file is slow.
const LARGEST_SHARE: usize = 8;

/// How many shares each thread may be ahead of the consumer, and how many results of each may wait.
const SHARES_AHEAD: usize = 4;
const RESULTS_AHEAD: usize = 32;

/// As much as the main thread has, so that nesting within the limit is safe on any thread.
const STACK: usize = 8 << 20;

/// Hands the items to `work`, a share at a time, and all that it sends to `take`, in order.
pub fn in_order<T: Send, R: Send>(
    items: Vec<T>,
    threads: usize,
    work: impl Fn(Vec<T>, &mut dyn FnMut(R)) + Sync,
    mut take: impl FnMut(R),
) {
    let threads = threads.clamp(1, items.len().max(1));
    let size = (items.len() / (threads * SHARES_AHEAD * 2)).clamp(1, LARGEST_SHARE);
    let items = Mutex::new(items.into_iter());
    let lock = || items.lock().unwrap_or_else(PoisonError::into_inner);
    let share = |items: &mut std::vec::IntoIter<T>| {
        Some(Vec::from_iter(items.take(size))).filter(|share| !share.is_empty())
    };

    if threads > 1 {
        thread::scope(|scope| {
            let (announce, announced) = sync_channel(threads * SHARES_AHEAD);
            let start = |announce: &SyncSender<_>| {
                // The lock is held until the share is announced, which keeps shares in order.
                let mut items = lock();
                let share = share(&mut items)?;
                let (sender, results) = sync_channel(RESULTS_AHEAD);
                announce.send(results).ok().map(|()| (share, sender))
            };
            for announce in std::iter::repeat_n(announce, threads) {
                let work = &work;
                _ = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || {
                    while let Some((share, sender)) = start(&announce) {
                        work(share, &mut |result| _ = sender.send(result));
                    }
                });
            }
            announced.into_iter().flatten().for_each(&mut take);
        });
    }
    // Items are left when one thread is enough, or when the system would start no other.
    while let Some(share) = share(&mut lock()) {
        work(share, &mut take);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_on_any_number_of_threads() {
        // Some items give no result, and some more than may wait.
        let results = |item: usize| (0..item % 7 * RESULTS_AHEAD / 2).map(move |n| (item, n));
        for (items, threads) in [(0, 4), (1, 4), (300, 1), (300, 2), (300, 9)] {
            let mut taken = Vec::new();
            in_order(
                (0..items).collect(),
                threads,
                |share, send| share.into_iter().flat_map(results).for_each(send),
                |result| taken.push(result),
            );
            assert_eq!(taken, Vec::from_iter((0..items).flat_map(results)));
        }
    }
}
