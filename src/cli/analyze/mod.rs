//! `spiral-lab analyze`.

mod film;
mod log;
mod request;
mod tips_out;
mod tracking;

use super::failure::{Outcome, usage};
use super::files::check_output;
use clap::{Arg, Args, Command};
use request::Request;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    log: log::Flags,
    #[command(flatten)]
    film: film::Flags,
}

pub fn run(Arguments { request, log, film }: &Arguments) -> Outcome {
    let out = request.delivery.out.as_deref();
    check_output(out, Some(&request.file))?;
    check_output(request.tips.as_deref(), Some(&request.file))?;
    check_output(out, request.tips.as_deref())?;
    if film::is_at(&request.file) {
        refuse_flags::<log::Flags>("a film")?;
        return film::run(request, film);
    }
    if request.file.exists() {
        refuse_flags::<film::Flags>("a table of tips")?;
    }
    log::run(request, log)
}

#[derive(Debug, thiserror::Error)]
#[error("--{flag} does not apply to {kind}; leave it out")]
struct StrayFlag {
    flag: String,
    kind: &'static str,
}

/// Refuses any of a group's flags that was typed.
fn refuse_flags<Group: Args>(kind: &'static str) -> Outcome {
    let is_typed = |flag: &&str| {
        std::env::args_os().any(|word| word.to_string_lossy().split('=').next() == Some(&format!("--{flag}")))
    };
    match Group::augment_args(Command::new("")).get_arguments().filter_map(Arg::get_long).find(is_typed) {
        Some(flag) => Err(usage(StrayFlag { flag: flag.into(), kind })),
        None => Ok(()),
    }
}
