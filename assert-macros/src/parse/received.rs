//! Where `received` and `did not receive` begin. The rest of them belongs to the feature `mock`.

use syn::Result;

use super::Cursor;
use super::phrase::Spelt;

impl Cursor<'_> {
    pub(super) fn starts_received(&self) -> bool {
        self.is("received") || self.is("did not")
    }

    #[cfg(feature = "mock")]
    pub(super) fn received(&mut self) -> Result<Spelt> {
        let (span, negated) = (self.span(), self.eat("did not"));
        self.expect(
            if negated { "receive" } else { "received" },
            "did not receive",
        )?;
        let phrase = crate::mock::sentence::parse::received(self, span, negated)?;
        Ok((phrase, negated))
    }

    #[cfg(not(feature = "mock"))]
    pub(super) fn received(&mut self) -> Result<Spelt> {
        let phrase = if self.is("did") {
            "did not receive"
        } else {
            "received"
        };
        Err(crate::validate::feature_is_off(self.span(), phrase, "mock"))
    }
}
