//! The entry points of the web build: one for the page, and one for each of its Web Workers.

use wasm_bindgen::prelude::wasm_bindgen;

use super::host::{self, Arrival};
use super::shell;
use super::state::{Command, Dialog, FileCommand, Launch, Mailbox};
use crate::formats::link::{Link, Target};
use crate::formats::open_scene;
use crate::scene::{BuiltIn, Overrides};
use crate::search::Limits;

#[wasm_bindgen(js_name = startPage)]
pub fn start_page() -> Result<(), String> {
    let link = link_in(&host::begin_page()).transpose();
    let opened = match &link {
        Ok(Some(link @ Link { target: Target::Scene(..), .. })) => link.opened(),
        Ok(_) => open_scene(BuiltIn::OPENING.as_ref(), &Overrides::default()),
        Err(error) => Err(error.clone()),
    };
    let link = link.ok().flatten();
    // A frame on a course page must neither offer nor disturb a student's own work.
    let home = host::storage::home().filter(|_| !link.as_ref().is_some_and(|link| link.is_embedded));
    let limits = Limits { memory: host::most_memory(), ..Limits::default() };
    let launch = Launch { link, limits, home, has_native_dialogs: true, ..Launch::of(opened) };
    shell::run(launch, |mailbox| wasm_bindgen_futures::spawn_local(pass_arrivals(mailbox.clone())))
}

#[wasm_bindgen]
pub fn serve(order: &[u8]) {
    host::serve(order);
}

fn link_in(address: &str) -> Option<Result<Link, crate::scene::InputError>> {
    address.split_once('#').filter(|(_, fragment)| !fragment.is_empty()).map(|_| Link::read(address))
}

async fn pass_arrivals(mailbox: Mailbox) {
    loop {
        match host::next_arrival().await {
            Arrival::Dropped(files) => files.into_iter().for_each(|file| mailbox.send(FileCommand::Dropped(file))),
            Arrival::Refused(why) => mailbox.send(Dialog::error("The file cannot be opened", why)),
            Arrival::Link(address) => {
                link_in(&address).into_iter().for_each(|link| mailbox.send(Command::following(link)))
            }
        }
    }
}
