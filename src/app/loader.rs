//! Loads models in the background.

use crate::host::{Host, Task, TaskState};
use crate::mesh::file::name_of;
use crate::mesh::obj::{self, Model, Progress};
use crate::scene::ModelRequest;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The models take the place of the scene's objects.
    Replace,
    Add,
    /// The document names them already.
    Fill,
    /// A model of the scene is read again, with other materials or textures.
    Dress,
}

pub struct LoadResult {
    pub request: ModelRequest,
    /// The error is a whole message.
    pub model: Result<Model, String>,
}

#[derive(Default)]
struct Status {
    /// The index of the request that is being loaded.
    current: AtomicUsize,
    progress: Progress,
}

/// Dropping this cancels the work, which is how a newer drop wins.
pub struct Loading {
    pub purpose: Purpose,
    pub requests: Vec<ModelRequest>,
    status: Arc<Status>,
    task: Task<Vec<LoadResult>>,
}

fn load_all(host: &dyn Host, requests: Vec<ModelRequest>, status: &Status) -> Vec<LoadResult> {
    let mut results = Vec::new();
    for (index, request) in requests.into_iter().enumerate() {
        status.current.store(index, Relaxed);
        let model = obj::load(host, &request.path, &request.companions, &status.progress);
        results.push(LoadResult {
            model: model.map_err(|error| error.about(&request.path)),
            request,
        });
    }
    results
}

impl Loading {
    pub fn start(host: &Arc<dyn Host>, purpose: Purpose, requests: Vec<ModelRequest>) -> Self {
        let status = Arc::<Status>::default();
        let task = Task::spawn(&**host, {
            let host = host.clone();
            let requests = requests.clone();
            let status = status.clone();
            move || load_all(&*host, requests, &status)
        });
        Self {
            purpose,
            requests,
            status,
            task,
        }
    }

    pub fn label(&self) -> String {
        let current = self.requests.get(self.status.current.load(Relaxed));
        format!(
            "Loading {}",
            current
                .map(|request| name_of(&request.path))
                .unwrap_or_default()
        )
    }

    pub fn fraction(&self) -> f32 {
        let done = self.status.current.load(Relaxed) as f32 + self.status.progress.fraction();
        done / self.requests.len().max(1) as f32
    }

    /// None while it runs.
    pub fn poll(&mut self) -> Option<Vec<LoadResult>> {
        let lost = |request: &ModelRequest| LoadResult {
            model: Err(format!(
                "Cannot load {}: the loader stopped unexpectedly.",
                name_of(&request.path)
            )),
            request: request.clone(),
        };
        match self.task.poll() {
            TaskState::Running => None,
            TaskState::Done(results) => Some(results),
            TaskState::Lost => Some(self.requests.iter().map(lost).collect()),
        }
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.status.progress.cancel();
    }
}
