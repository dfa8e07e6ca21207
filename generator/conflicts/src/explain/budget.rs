//! Limits on work, counted in steps so that every build gives the same messages.

/// The steps that are left.
#[derive(Debug)]
pub struct Budget(usize);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    pub fn left(&self) -> usize {
        self.0
    }

    /// Takes `steps`, and says whether any were left to take.
    pub fn spend(&mut self, steps: usize) -> bool {
        let had_some = self.0 > 0;
        self.0 = self.0.saturating_sub(steps);
        had_some
    }

    /// Lets `work` spend up to `steps` of this budget.
    pub fn lend<T>(&mut self, steps: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let lent = steps.min(self.0);
        let mut loan = Self(lent);
        let result = work(&mut loan);
        self.0 -= lent - loan.0;
        result
    }
}
