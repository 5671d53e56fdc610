//! A result that arrives later.

use super::interface::Host;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};

pub struct Task<T>(Receiver<T>);

pub enum TaskState<T> {
    Running,
    Done(T),
    /// It ended without a result.
    Lost,
}

impl<T: Send + 'static> Task<T> {
    pub fn spawn(host: &dyn Host, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (sender, task) = Self::answered_later();
        // Nobody waits for the result of a task that was dropped.
        host.spawn(Box::new(move || drop(sender.send(work()))));
        task
    }

    /// A task whose result someone else will send.
    pub fn answered_later() -> (Sender<T>, Self) {
        let (sender, receiver) = channel();
        (sender, Self(receiver))
    }

    /// The result is handed out once.
    pub fn poll(&mut self) -> TaskState<T> {
        match self.0.try_recv() {
            Ok(result) => TaskState::Done(result),
            Err(TryRecvError::Empty) => TaskState::Running,
            Err(TryRecvError::Disconnected) => TaskState::Lost,
        }
    }
}
