//! Reads the inputs of a request in its field, calls the libraries, and writes their answer out.

mod algebras;
mod forms;

use std::time::Instant;

use fq::{Field, Matrix};
use fqt::{NameRules, Names, Notation, Place, Poly, RatFunc};
use qf_apps::{Form, Scalar};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::failure::Failure;
use crate::fields::Constants;
use crate::report::{Item, Items, Report};
use crate::request::{Input, Op, Request};

/// The answer, and with `echo` the question too.
pub(crate) fn answer(request: &Request, echo: bool) -> Result<Report, Failure> {
    let constants = Constants::get(&request.field, request.modulus.as_deref())?;
    let given = names(request, &constants)?;
    // Magma's `F.1` is no name elsewhere.
    let plain = |name: &'_ str, other: &str, choices: [&'static str; 2]| {
        if name.contains('.') {
            choices[usize::from(other == choices[0])].to_owned()
        } else {
            name.to_owned()
        }
    };
    let (variable, generator) = (given.variable(), given.generator());
    let names = match variable.contains('.') || generator.contains('.') {
        true => Names::new(
            &plain(variable, generator, ["t", "u"]),
            &plain(generator, variable, ["a", "b"]),
        )
        .map_err(Failure::refused)?,
        false => given.clone(),
    };
    let (order, modulus) = (
        constants.order.clone(),
        constants.field.format_modulus(names.generator()),
    );
    let mut report = Report {
        op: request.op,
        order,
        modulus,
        names,
        unknowns: None,
        target_unknowns: None,
        question: Vec::new(),
        answer: Vec::new(),
        seconds: 0.0,
    };
    let run = || match (constants.field.as_fp(), constants.field.as_small()) {
        (Some(f), _) => Work::new(f, request, given, echo, &mut report).run(),
        (_, Some(f)) => Work::new(f, request, given, echo, &mut report).run(),
        _ => Work::new(&constants.field, request, given, echo, &mut report).run(),
    };
    // A bug that one request meets must not lose the others.
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run));
    report.answer = outcome.map_err(|_| Failure::Internal("the computation panicked".into()))??;
    Ok(report)
}

fn names(request: &Request, constants: &Constants) -> Result<Names, Failure> {
    let mut rules = NameRules::default();
    rules.variable = request.var.clone();
    rules.generator = request
        .generator
        .clone()
        .or_else(|| constants.generator.clone());
    rules.reserved = request.inputs("extension").next().map(|_| "s".into());
    let sources: Vec<_> = request.inputs.iter().map(|input| &input.source).collect();
    let names =
        Names::infer(&sources, constants.order.exponent(), &rules).map_err(|error| match error
            .span()
            .is_empty()
        {
            true => Failure::refused(error),
            false => request.inputs[error.source_index()].refusal(&error),
        })?;
    if !constants.is_agreed
        && sources
            .iter()
            .flat_map(|source| source.names())
            .any(|(name, _)| name == names.generator())
    {
        let (generator, order) = (names.generator(), &constants.order);
        return Err(Failure::refused(format!(
            "the Conway polynomial of GF({order}) is out of reach, so say what `{generator}` is a root of with --modulus"
        )));
    }
    Ok(names)
}

/// One request in its field.
struct Work<'a, F: Field> {
    request: &'a Request,
    reader: Notation<F>,
    writer: Notation<F>,
    echo: bool,
    report: &'a mut Report,
}

impl<'a, F: Field> Work<'a, F> {
    fn new(
        field: &F,
        request: &'a Request,
        names: Names,
        echo: bool,
        report: &'a mut Report,
    ) -> Self {
        let (reader, writer) = (
            Notation::with_names(field, names),
            Notation::with_names(field, report.names.clone()),
        );
        Self {
            request,
            reader,
            writer,
            echo,
            report,
        }
    }

    fn run(&mut self) -> Result<Items, Failure> {
        match self.request.op {
            Op::Solve => self.solve(),
            Op::Invariants => self.invariants(),
            Op::Hilbert => self.hilbert(),
            Op::Ramified => self.ramified(),
            Op::Factor => self.factor(),
            Op::Witt => self.witt(),
            Op::Isometry => self.isometry(),
            Op::Represent => self.represent(),
            Op::Parametrize => self.parametrize(),
            Op::Split => self.split(),
            Op::Link => self.link(),
            Op::Isomorphism => self.isomorphism(),
        }
    }

    /// Runs and times the mathematics.
    fn compute<T, E: Into<qf_apps::Error>>(
        &mut self,
        work: impl FnOnce(&mut ChaCha8Rng) -> Result<T, E>,
    ) -> Result<T, Failure> {
        let (start, _stage) = (Instant::now(), tracing::info_span!("total").entered());
        let result = work(&mut ChaCha8Rng::seed_from_u64(self.request.seed));
        self.report.seconds = start.elapsed().as_secs_f64();
        Ok(result.map_err(Into::into)?)
    }

    fn record(&mut self, key: &'static str, item: impl FnOnce(&Self) -> Item) {
        if self.echo {
            let item = item(self);
            self.report.question.push((key, item));
        }
    }

    fn input(&self, key: &str) -> Result<&'a Input, Failure> {
        self.request
            .inputs(key)
            .next()
            .ok_or_else(|| Failure::refused(format!("the input `{key}` is missing")))
    }

    fn non_zero<S: Scalar>(input: &Input, value: Result<S, fqt::ParseError>) -> Result<S, Failure> {
        let zero = || {
            fqt::ParseError::value("the value is zero in this field, and must not be")
                .at(0..input.source.text().len())
        };
        value
            .and_then(|x| if x.is_zero() { Err(zero()) } else { Ok(x) })
            .map_err(|error| input.refusal(&error))
    }

    /// A non-zero value.
    fn value(&mut self, key: &'static str) -> Result<RatFunc<F>, Failure> {
        let input = self.input(key)?;
        let value = Self::non_zero(input, self.reader.value(&input.source))?;
        self.record(key, |work| work.scalar(&value));
        Ok(value)
    }

    fn form(&mut self, key: &'static str) -> Result<Form<F>, Failure> {
        let input = self.input(key)?;
        let (form, unknowns) =
            Form::read(&self.reader, &input.source).map_err(|error| input.refusal(&error))?;
        *(if key == "form" {
            &mut self.report.unknowns
        } else {
            &mut self.report.target_unknowns
        }) = unknowns;
        let row = |work: &Self, entry: &dyn Fn(usize) -> RatFunc<F>| {
            (0..form.dimension())
                .map(|j| work.writer.format(&entry(j)))
                .collect()
        };
        self.record(key, |work| match form.is_diagonal() {
            true => Item::Diagonal(row(work, &|i| form.entry(i, i))),
            false => Item::Matrix(
                (0..form.dimension())
                    .map(|i| row(work, &|j| form.entry(i, j)))
                    .collect(),
            ),
        });
        Ok(form)
    }

    fn scalar(&self, x: &impl Scalar<Constants = F>) -> Item {
        Item::Scalar(x.format(&self.writer))
    }

    fn texts(&self, x: &[impl Scalar<Constants = F>]) -> Vec<String> {
        x.iter().map(|x| x.format(&self.writer)).collect()
    }

    fn polynomials(&self, x: &[Poly<F>]) -> Vec<String> {
        x.iter().map(|x| self.writer.format_poly(x)).collect()
    }

    fn matrix(&self, matrix: &Matrix<impl Scalar<Constants = F>>) -> Item {
        Item::Matrix(matrix.rows().map(|row| self.texts(row)).collect())
    }

    fn places(&self, places: &[Place<F>]) -> Item {
        Item::List(
            places
                .iter()
                .map(|place| Item::Place(self.writer.format_place(place)))
                .collect(),
        )
    }

    /// A "no" at a place.
    fn obstruction(&self, key: &'static str, reason: &str, place: &Place<F>) -> Items {
        let place = self.writer.format_place(place);
        vec![
            (key, Item::Truth(false)),
            ("reason", Item::Sentence(format!("{reason} at {place}"))),
            ("obstruction", Item::Place(place)),
        ]
    }
}
