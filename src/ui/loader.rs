//! Loads models on a thread of their own.

use crate::mesh::file::name_of;
use crate::mesh::obj::{self, Model, Progress};
use crate::scene::Request;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{sync::Arc, thread::JoinHandle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The models take the place of the scene's objects.
    Replace,
    Add,
    /// The scene names them already.
    Fill,
}

/// Dropping this cancels the work, which is how a newer drop wins.
pub struct Loading {
    pub purpose: Purpose,
    pub requests: Vec<Request>,
    progress: Arc<Progress>,
    current: Arc<AtomicUsize>,
    thread: Option<JoinHandle<Vec<Result<Model, String>>>>,
}

impl Loading {
    pub fn start(purpose: Purpose, requests: Vec<Request>) -> Self {
        let (progress, current) = (Arc::<Progress>::default(), Arc::<AtomicUsize>::default());
        let (own_requests, own_progress, own_current) = (requests.clone(), progress.clone(), current.clone());
        let load = move |(index, Request { path, companions }): (usize, Request)| {
            own_current.store(index, Relaxed);
            obj::load(&path, &companions, &own_progress).map_err(|error| error.about(&path))
        };
        let thread =
            std::thread::Builder::new().spawn(move || own_requests.into_iter().enumerate().map(load).collect());
        Self { purpose, requests, progress, current, thread: thread.ok() }
    }

    pub fn label(&self) -> String {
        format!(
            "Loading {}",
            self.requests.get(self.current.load(Relaxed)).map(|request| name_of(&request.path)).unwrap_or_default()
        )
    }

    pub fn fraction(&self) -> f32 {
        (self.current.load(Relaxed) as f32 + self.progress.fraction()) / self.requests.len().max(1) as f32
    }

    pub fn is_done(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    /// Each request with its model, or a whole message.
    pub fn results(mut self) -> Vec<(Request, Result<Model, String>)> {
        let mut results = self.thread.take().and_then(|thread| thread.join().ok()).unwrap_or_default().into_iter();
        let lost = |request: &Request| {
            Err(format!("Cannot load {}: the loader stopped unexpectedly.", name_of(&request.path)))
        };
        self.requests.iter().map(|request| (request.clone(), results.next().unwrap_or_else(|| lost(request)))).collect()
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
