//! The library's questions, as functions that the page's worker calls. Each takes a plain object and
//! gives a [`reply::Reply`]. `app/engine/protocol.ts` has the same types for TypeScript.

mod classes;
mod compare;
mod drawing;
mod front;
mod grade;
mod minimize;
mod operand;
mod practice;
mod reply;
mod settings;
