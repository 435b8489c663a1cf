use super::*;
use crate::discrepancy::l2::l2_star;
use crate::sources::{Generate, Source};

fn random(d: usize, n: usize) -> PointSet {
    Generate::new(Source::Random, d, n).points().unwrap()
}

#[test]
fn gradients_match_finite_differences() {
    for (dimension, n) in [(1, 2), (2, 9), (3, 16), (7, 6)] {
        let position = random(dimension, n).coords().to_vec();
        let landscapes: [&dyn Landscape; 4] = [
            &BlurredEnergy { dimension, blur: 0.0 },
            &BlurredEnergy { dimension, blur: 0.05 },
            &BlurredL2 { dimension, blur: 0.0 },
            &BlurredL2 { dimension, blur: 0.2 },
        ];
        for landscape in landscapes {
            let gradient = landscape.survey(&position, &|| false).unwrap().gradient;
            let steepest = gradient.iter().fold(0.0, |most, x| x.abs().max(most));
            for (at, slope) in gradient.iter().enumerate() {
                let height = |shift: f64| {
                    let mut moved = position.clone();
                    moved[at] += shift;
                    landscape.survey(&moved, &|| false).unwrap().height
                };
                let estimate = (height(1e-7) - height(-1e-7)) / 2e-7;
                assert!((estimate - slope).abs() < 1e-5 * steepest, "{estimate} against {slope}");
            }
        }
    }
}

#[test]
fn without_blur_the_landscape_is_the_square_of_l2_star() {
    let points = random(3, 21);
    let slope = BlurredL2 { dimension: 3, blur: 0.0 }.survey(points.coords(), &|| false).unwrap();
    assert!((slope.height.sqrt() - l2_star(&points)).abs() < 1e-14);
}

#[test]
fn a_stopped_step_leaves_the_points_where_they_were() {
    let points = random(2, 1000);
    let mut descent = Descent::new(&points, Objective::Energy, 1);
    assert!(!descent.step(&|| true));
    assert_eq!(descent.points(), points);
    assert!(descent.step(&|| false));
}
