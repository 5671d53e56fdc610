//! Files that macOS asks the app to open. They come as a message to the application's delegate, not as arguments.

#![allow(unsafe_code)]

use objc2::declare::ClassBuilder;
use objc2::runtime::{AnyObject, Sel};
use objc2::{class, msg_send, sel};
use objc2_foundation::{NSArray, NSString};
use std::path::PathBuf;
use std::sync::Mutex;

static OPENED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

extern "C" fn open_files(
    _: &AnyObject,
    _: Sel,
    _application: &AnyObject,
    names: &NSArray<NSString>,
) {
    if let Ok(mut opened) = OPENED.lock() {
        opened.extend(names.iter().map(|name| PathBuf::from(name.to_string())));
    }
}

/// winit's delegate does not take that message, so it becomes a subclass that does. Call once the event loop is built.
pub fn listen() {
    // macOS would send the arguments of a command line this way too.
    if std::env::args_os().len() > 1 {
        return;
    }
    // SAFETY: this is the main thread, the method has the signature that AppKit gives it, and the subclass adds no fields.
    unsafe {
        let application: *mut AnyObject = msg_send![class!(NSApplication), sharedApplication];
        let delegate: *mut AnyObject = msg_send![application, delegate];
        if let Some(delegate) = delegate.as_ref()
            && let Some(mut subclass) = ClassBuilder::new("FrustumLabDelegate", delegate.class())
        {
            subclass.add_method(
                sel!(application:openFiles:),
                open_files as extern "C" fn(_, _, _, _),
            );
            AnyObject::set_class(delegate, subclass.register());
        }
    }
}

pub fn take_opened() -> Vec<PathBuf> {
    OPENED
        .lock()
        .map(|mut opened| std::mem::take(&mut *opened))
        .unwrap_or_default()
}
