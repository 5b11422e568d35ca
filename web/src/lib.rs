//! The library's questions, as functions that the page's worker calls. Each takes a plain object and
//! gives a [`reply::Reply`]. TypeScript has the same types: the shared ones in
//! `app/engine/protocol.ts`, and the others where each question is asked.

mod classes;
mod compare;
mod drawing;
mod front;
mod grade;
mod minimize;
mod operand;
mod practice;
mod reply;
mod respelling;
mod settings;
mod upload;
