//! The operations on values and forms.

use fq::Field;
use fqt::Poly;
use qf_apps::{Answer, Difference};
use qf_global::check;

use super::Work;
use crate::failure::Failure;
use crate::report::{Item, Items};

const ANISOTROPIC: &str = "the form is anisotropic";

fn count(n: usize) -> Item {
    Item::Integer(n as i64)
}

impl<F: Field> Work<'_, F> {
    pub(super) fn solve(&mut self) -> Result<Items, Failure> {
        let (form, method) = (self.form("form")?, self.request.method);
        Ok(
            match self.compute(|rng| {
                qf_global::find_zero_with(&form, method, &mut fqt::PrimeSet::new(), rng)
            })? {
                Answer::Yes(zero) => {
                    vec![
                        ("isotropic", Item::Truth(true)),
                        ("vector", Item::Vector(self.polynomials(&zero))),
                    ]
                }
                Answer::No(place) => self.obstruction("isotropic", ANISOTROPIC, &place),
            },
        )
    }

    pub(super) fn invariants(&mut self) -> Result<Items, Failure> {
        let form = self.form("form")?;
        let found = self.compute(|rng| qf_global::invariants(&form, rng))?;
        Ok(vec![
            ("rank", count(found.rank())),
            ("witt_index", count(found.witt_index())),
            (
                "discriminant",
                Item::Scalar(self.writer.format_poly(&found.discriminant())),
            ),
            ("hasse_places", self.places(&found.hasse_places())),
        ])
    }

    pub(super) fn hilbert(&mut self) -> Result<Items, Failure> {
        let (a, b) = (self.value("a")?, self.value("b")?);
        let place = match self.request.inputs("place").next() {
            Some(input) => self
                .reader
                .place(Some(&input.source))
                .map_err(|error| input.refusal(&error))?,
            None => fqt::Place::Infinity,
        };
        self.record("place", |work| {
            Item::Place(work.writer.format_place(&place))
        });
        Ok(vec![(
            "symbol",
            Item::Integer(
                self.compute(|_| qf_local::hilbert_symbol(&a, &b, &place))?
                    .into(),
            ),
        )])
    }

    pub(super) fn ramified(&mut self) -> Result<Items, Failure> {
        let (a, b) = (self.value("a")?, self.value("b")?);
        let places = self.compute(|rng| qf_global::ramified_places(&a, &b, rng))?;
        Ok(vec![("places", self.places(&places))])
    }

    pub(super) fn factor(&mut self) -> Result<Items, Failure> {
        let value = self.value("value")?;
        let found = self.compute(|rng| {
            let found = value.factor(rng)?;
            check(
                found.value(value.field()) == value,
                "factors that multiply back",
            )
            .map(|()| found)
        })?;
        let scalar = |a: &Poly<F>| Item::Scalar(self.writer.format_poly(a));
        let factors = found.factors.iter().map(|(prime, exponent)| {
            Item::List(vec![scalar(prime.poly()), Item::Integer(*exponent)])
        });
        Ok(vec![
            (
                "unit",
                scalar(&Poly::constant(value.field(), found.unit.clone())),
            ),
            ("factors", Item::List(factors.collect())),
        ])
    }

    pub(super) fn witt(&mut self) -> Result<Items, Failure> {
        let form = self.form("form")?;
        let witt = self.compute(|rng| qf_apps::witt_decomposition(&form, rng))?;
        Ok(vec![
            ("witt_index", count(witt.witt_index)),
            ("anisotropic", Item::Diagonal(self.texts(&witt.anisotropic))),
            ("radical_dimension", count(witt.radical_dimension)),
            ("transform", self.matrix(&witt.transform)),
        ])
    }

    pub(super) fn isometry(&mut self) -> Result<Items, Failure> {
        let (form, target) = (self.form("form")?, self.form("target")?);
        Ok(
            match self.compute(|rng| qf_apps::isometry(&form, &target, rng))? {
                Answer::Yes(transform) => {
                    vec![
                        ("isometric", Item::Truth(true)),
                        ("transform", self.matrix(&transform)),
                    ]
                }
                Answer::No(Difference::HasseInvariant(place)) => {
                    self.obstruction("isometric", "the Hasse invariants differ", &place)
                }
                Answer::No(difference) => {
                    vec![
                        ("isometric", Item::Truth(false)),
                        ("reason", Item::Sentence(difference.to_string())),
                    ]
                }
            },
        )
    }

    pub(super) fn represent(&mut self) -> Result<Items, Failure> {
        let (form, value) = (self.form("form")?, self.value("value")?);
        Ok(
            match self.compute(|rng| qf_apps::represent(&form, &value, rng))? {
                Answer::Yes(vector) => {
                    vec![
                        ("represented", Item::Truth(true)),
                        ("vector", Item::Vector(self.texts(&vector))),
                    ]
                }
                Answer::No(place) => {
                    self.obstruction("represented", "the form does not take the value", &place)
                }
            },
        )
    }

    pub(super) fn parametrize(&mut self) -> Result<Items, Failure> {
        let form = self.form("form")?;
        Ok(
            match self.compute(|rng| qf_apps::parametrize(&form, rng))? {
                Answer::Yes(conic) => vec![
                    ("isotropic", Item::Truth(true)),
                    ("vector", Item::Vector(self.polynomials(&conic.point))),
                    (
                        "parametrization",
                        Item::Matrix(
                            conic
                                .matrix
                                .rows()
                                .map(|row| self.polynomials(row))
                                .collect(),
                        ),
                    ),
                ],
                Answer::No(place) => self.obstruction("isotropic", ANISOTROPIC, &place),
            },
        )
    }
}
