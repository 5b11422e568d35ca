//! *Huge* constants: those too large for a linear form.

use super::{Binary, Num, SetBuilder};
use crate::presburger::Linear;

impl SetBuilder {
    /// The positive huge constants, such as 10³⁰, each once. A sum is left to its summands.
    pub fn huge_constants(&self) -> Vec<Num> {
        let mut constants = Vec::new();
        self.visit(&mut |num| {
            let is_sum = matches!(num, Num::Binary(Binary::Add | Binary::Subtract, ..));
            if !is_sum && num.vars() == 0 && is_huge(num) && !constants.contains(num) {
                constants.push(num.clone());
            }
        });
        constants
    }
}

fn is_huge(constant: &Num) -> bool {
    let Some(range) = constant.range(&mut |_: &Num| None) else {
        return false;
    };
    let is_modest = |small: i64| Linear::from(i128::from(small)).is_modest();
    !range.partial && range.low.sign() > 0 && !range.low.as_small().is_some_and(is_modest)
}
