//! Paints a pen's shapes through plotters, on a canvas or as SVG.

use plotters::prelude::{Color, DrawingBackend, FontDesc, FontStyle, FontTransform, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontFamily, TextStyle};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, UnwrapThrowExt};
use web_sys::{HtmlCanvasElement, ImageData};

use super::ink::Palette;
use super::pen::Shape;
use super::{Align, Area, Pen, Xy};
use crate::platform::browser::{context, create};

/// plotters takes whole numbers, so it is given this many units to the CSS pixel.
const UNITS: f64 = 8.0;
/// plotters' SVG backend divides every font size by this.
const SVG_FONT_SHRINK: f64 = 1.24;
const FONT: &str = "'Stardisc Sans', system-ui, sans-serif";

fn units(length: f64) -> u32 {
    (length * UNITS).round() as u32
}

fn position([x, y]: Xy) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

/// Images are left to the caller, since neither backend can stretch one.
fn paint(backend: &mut impl DrawingBackend, shape: &Shape, palette: &Palette, font_scale: f64) {
    let _ = match *shape {
        Shape::Line { ref path, ink, width } => {
            let style = palette.colour(ink).stroke_width(units(width));
            backend.draw_path(path.iter().copied().map(position), &style)
        }
        Shape::Fill { ref path, ink } => {
            backend.fill_polygon(path.iter().copied().map(position), &palette.colour(ink))
        }
        Shape::Circle { centre, radius, ink, width } => {
            let style = palette.colour(ink).stroke_width(units(width.unwrap_or(0.0)));
            backend.draw_circle(position(centre), units(radius), &style, width.is_none())
        }
        Shape::Text { ref text, at, align, ink, size } => {
            let (across, turn) = match align {
                Align::Left => (HPos::Left, FontTransform::None),
                Align::Centre => (HPos::Center, FontTransform::None),
                Align::Right => (HPos::Right, FontTransform::None),
                Align::Upwards => (HPos::Center, FontTransform::Rotate270),
            };
            let size = size * UNITS * font_scale;
            let style = TextStyle {
                font: FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal)
                    .transform(turn),
                color: palette.colour(ink).to_backend_color(),
                pos: Pos::new(across, VPos::Center),
            };
            backend.draw_text(text, &style, position(at))
        }
        Shape::Image { .. } => Ok(()),
    };
}

fn bitmap(columns: usize, rgba: &[u8]) -> HtmlCanvasElement {
    let canvas: HtmlCanvasElement = create("canvas");
    if let Ok(image) = ImageData::new_with_u8_clamped_array(Clamped(rgba), columns as u32) {
        canvas.set_width(image.width());
        canvas.set_height(image.height());
        let _ = context(&canvas).put_image_data(&image, 0.0, 0.0);
    }
    canvas
}

fn placement(area: Area) -> [f64; 4] {
    [area.left, area.top, area.width(), area.height()].map(|length| length * UNITS)
}

/// Paints with `density` device pixels to the CSS pixel.
pub(super) fn on_canvas(canvas: &HtmlCanvasElement, pen: &Pen, palette: &Palette, density: f64) {
    let size =
        [pen.area().width(), pen.area().height()].map(|side| (side * density).round() as u32);
    if size != [canvas.width(), canvas.height()] {
        canvas.set_width(size[0]);
        canvas.set_height(size[1]);
    }
    let context = context(canvas);
    let _ = context.set_transform(density / UNITS, 0.0, 0.0, density / UNITS, 0.0, 0.0);
    context.set_line_join("round");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone()).unwrap_throw();
    for shape in &pen.shapes {
        if let Shape::Image { area, columns, rgba } = shape {
            let ([x, y, width, height], bitmap) = (placement(*area), bitmap(*columns, rgba));
            let _ = context
                .draw_image_with_html_canvas_element_and_dw_and_dh(&bitmap, x, y, width, height);
        }
        paint(&mut backend, shape, palette, 1.0);
    }
}

pub(super) fn as_svg(pen: &Pen, palette: &Palette) -> String {
    let (width, height) = (pen.area().width(), pen.area().height());
    let size = (units(width), units(height));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {} {}\" stroke-linejoin=\"round\">\n",
        size.0, size.1
    );
    for layer in pen.shapes.split_inclusive(|shape| matches!(shape, Shape::Image { .. })) {
        let mut backend = SVGBackend::with_string(&mut svg, size);
        layer.iter().for_each(|shape| paint(&mut backend, shape, palette, SVG_FONT_SHRINK));
        drop(backend);
        if let Some(Shape::Image { area, columns, rgba }) = layer.last() {
            let [x, y, width, height] = placement(*area);
            let url = bitmap(*columns, rgba).to_data_url().unwrap_or_default();
            svg += &format!(
                "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
                 preserveAspectRatio=\"none\" href=\"{url}\"/>\n"
            );
        }
    }
    svg + "</svg>\n"
}
