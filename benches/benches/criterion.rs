//! The main operations under criterion.

use criterion::{BenchmarkId, Criterion, Throughput};
use fq::Fp;
use fqt::Poly;
use qf_benches::{PRIMES, dense, disguised, isotropic_diagonal, rng};
use qf_global::{Form, find_zero};

fn polynomials(criterion: &mut Criterion) {
    for (name, p) in PRIMES {
        let f = Fp::new(p).unwrap();
        let mut group = criterion.benchmark_group(format!("p = {name}"));
        for degree in [64, 1024] {
            let [a, b] = [0, 1].map(|seed| Poly::random_monic(&f, degree, &mut rng(seed)));
            group.bench_function(BenchmarkId::new("product", degree), |bencher| {
                bencher.iter(|| &a * &b)
            });
            group.bench_function(BenchmarkId::new("gcd", degree), |bencher| {
                bencher.iter(|| a.gcd(&b))
            });
            group.bench_function(BenchmarkId::new("factor", degree), |bencher| {
                bencher.iter(|| a.factor(&mut rng(0)))
            });
        }
    }
}

fn forms(criterion: &mut Criterion) {
    let f = Fp::new(65537).unwrap();
    let mut group = criterion.benchmark_group("forms");
    group.throughput(Throughput::Elements(1));
    for h in [8, 64, 512] {
        let form = Form::diagonal(&f, isotropic_diagonal(&f, 4, h, &mut rng(0))).unwrap();
        group.bench_function(BenchmarkId::new("zero", h), |bencher| {
            bencher.iter(|| find_zero(&form, &mut rng(0)))
        });
    }
    for n in [4, 16] {
        let form = dense(&f, n, 4, &mut rng(0));
        let target = disguised(&form, &mut rng(1));
        group.bench_function(BenchmarkId::new("witt", n), |bencher| {
            bencher.iter(|| qf_apps::witt_decomposition(&form, &mut rng(0)))
        });
        group.bench_function(BenchmarkId::new("isometry", n), |bencher| {
            bencher.iter(|| qf_apps::isometry(&form, &target, &mut rng(0)))
        });
    }
}

fn main() {
    let second = std::time::Duration::from_secs(1);
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(second / 4)
        .measurement_time(second)
        .configure_from_args();
    polynomials(&mut criterion);
    forms(&mut criterion);
    criterion.final_summary();
}
