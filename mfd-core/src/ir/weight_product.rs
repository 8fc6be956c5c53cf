//! The product of a binary and a weight, made linear.

use serde::{Deserialize, Serialize};

use super::{Expansion, Family, Indicator, Var};

/// How a [`WeightProduct`] is made linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProductForm {
    /// Three big-M rows.
    BigM,
    /// Only the row that keeps the product at 0 off the path. Conservation of the products must do the rest.
    Gate,
    /// The gate, and an indicator on the path.
    Indicator,
}

/// `product = uses × weight`, for a binary `uses` and a weight of 0 or more.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WeightProduct {
    pub(crate) name: String,
    product: Var,
    uses: Var,
    weight: Var,
    max_product: f64,
    max_weight: f64,
    form: ProductForm,
}

impl WeightProduct {
    /// The product is at most `max_product`, and the weight at most `max_weight`.
    pub fn new(
        name: impl Into<String>,
        [product, uses, weight]: [Var; 3],
        max_product: f64,
        max_weight: f64,
        form: ProductForm,
    ) -> WeightProduct {
        WeightProduct { name: name.into(), product, uses, weight, max_product, max_weight, form }
    }
}

impl Family for WeightProduct {
    fn title(&self) -> &'static str {
        "weight product"
    }

    fn expand(&self, into: &mut Expansion) {
        let WeightProduct { ref name, product, uses, weight, .. } = *self;
        into.row(format!("{name}_off"), product.at_most(self.max_product * uses));
        match self.form {
            ProductForm::BigM => {
                into.row(format!("{name}_most"), product.at_most(weight));
                into.row(format!("{name}_on"), product.at_least(weight - self.max_weight * (1 - uses)));
            }
            ProductForm::Gate => {}
            ProductForm::Indicator => {
                into.indicators.push(Indicator::new(format!("{name}_on"), uses, product.equals(weight)))
            }
        }
    }
}
