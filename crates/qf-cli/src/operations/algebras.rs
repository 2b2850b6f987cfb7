//! The operations on quaternion algebras.

use std::array::from_fn;

use fq::Field;
use fqt::{Notation, ParseError, RatFunc, Source};
use qf_apps::quaternion::{Presentation, QuaternionAlgebra, StructureConstants};
use qf_apps::{Answer, QuadraticField, Scalar};

use super::Work;
use crate::failure::Failure;
use crate::report::{Item, Items};

type Reader<'a, F, S> = &'a dyn Fn(&Notation<F>, &Source) -> Result<S, ParseError>;

impl<F: Field> Work<'_, F> {
    pub(super) fn split(&mut self) -> Result<Items, Failure> {
        if self.request.inputs("extension").next().is_none() {
            return self.split_over(
                &Notation::value,
                "the algebra is a division algebra, ramified at",
            );
        }
        let field = QuadraticField::new(self.value("extension")?)?;
        self.split_over(
            &|notation, source| field.read(notation, source),
            "the algebra is a division algebra, ramified above",
        )
    }

    fn split_over<S: Scalar<Constants = F>>(
        &mut self,
        read: Reader<F, S>,
        reason: &str,
    ) -> Result<Items, Failure> {
        let entries = self
            .request
            .inputs("structure")
            .map(|input| read(&self.reader, &input.source).map_err(|error| input.refusal(&error)));
        let entries = entries.collect::<Result<Vec<_>, _>>()?;
        let splitting = if entries.is_empty() {
            let [a, b] = ["a", "b"].map(|key| {
                self.input(key)
                    .and_then(|input| Self::non_zero(input, read(&self.reader, &input.source)))
            });
            let (a, b) = (a?, b?);
            self.record("a", |work| work.scalar(&a));
            self.record("b", |work| work.scalar(&b));
            self.compute(|rng| QuaternionAlgebra::new(a, b)?.split(rng))?
        } else {
            let plane = |work: &Self, plane: &[S]| {
                Item::Matrix(plane.chunks(4).map(|row| work.texts(row)).collect())
            };
            self.record("structure", |work| {
                Item::List(
                    entries
                        .chunks(16)
                        .map(|entries| plane(work, entries))
                        .collect(),
                )
            });
            let table = from_fn(|i| from_fn(|j| from_fn(|k| entries[16 * i + 4 * j + k].clone())));
            self.compute(|rng| StructureConstants::new(&table)?.split(rng))?
        };
        Ok(match splitting {
            Answer::Yes(found) => vec![
                ("split", Item::Truth(true)),
                (
                    "zero_divisor",
                    Item::Vector(self.texts(&found.zero_divisor)),
                ),
                (
                    "matrices",
                    Item::List(
                        found
                            .matrices
                            .iter()
                            .map(|matrix| self.matrix(matrix))
                            .collect(),
                    ),
                ),
            ],
            Answer::No(places) => {
                let names: Vec<_> = places
                    .iter()
                    .map(|place| self.writer.format_place(place))
                    .collect();
                vec![
                    ("split", Item::Truth(false)),
                    (
                        "reason",
                        Item::Sentence(format!("{reason} {}", names.join(", "))),
                    ),
                    ("places", self.places(&places)),
                ]
            }
        })
    }

    fn algebra(&mut self, key: &'static str) -> Result<QuaternionAlgebra<RatFunc<F>>, Failure> {
        let parameters = self
            .request
            .inputs(key)
            .map(|input| Self::non_zero(input, self.reader.value(&input.source)));
        let parameters = parameters.collect::<Result<Vec<_>, _>>()?;
        self.record(key, |work| Item::Vector(work.texts(&parameters)));
        Ok(QuaternionAlgebra::new(
            parameters[0].clone(),
            parameters[1].clone(),
        )?)
    }

    fn generators(&self, found: &Presentation<RatFunc<F>>) -> Items {
        [("i", &found.i), ("j", &found.j)]
            .map(|(key, x)| (key, Item::Vector(self.texts(&x.coordinates()[1..]))))
            .to_vec()
    }

    pub(super) fn link(&mut self) -> Result<Items, Failure> {
        let (first, second) = (self.algebra("first")?, self.algebra("second")?);
        let [first, second] = self.compute(|rng| first.link(&second, rng))?;
        let side = |found: &Presentation<RatFunc<F>>| {
            Item::Record(
                [
                    self.generators(found),
                    vec![("partner", self.scalar(&found.squares[1]))],
                ]
                .concat(),
            )
        };
        Ok(vec![
            ("common", self.scalar(&first.squares[0])),
            ("first", side(&first)),
            ("second", side(&second)),
        ])
    }

    pub(super) fn isomorphism(&mut self) -> Result<Items, Failure> {
        let (first, second) = (self.algebra("first")?, self.algebra("second")?);
        Ok(match self.compute(|rng| first.isomorphism(&second, rng))? {
            Answer::Yes(found) => [
                vec![("isomorphic", Item::Truth(true))],
                self.generators(&found),
            ]
            .concat(),
            Answer::No(place) => {
                self.obstruction("isomorphic", "just one of the algebras ramifies", &place)
            }
        })
    }
}
