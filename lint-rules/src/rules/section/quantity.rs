use jlandxml_model::conventions::{ROAD_PARTS, construction_classes};
use jlandxml_model::design::{Figure, feature};

use super::audit::Audit;
use super::support::{attribute_span, is_earthwork, is_slope, measures_earthwork, word};
use crate::rules::feature::terms::same_but_for_spaces;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "section/quantity",
    severity: Severity::Warning,
    source: "J-LandXML 1.7 §4-3-41",
    summary: Phrase::new(
        "An attribute or a Property does not fit the kind of part, or one that the kind calls for is missing.",
        "属性やプロパティが横断形状の要素種別に合わないか、その種別で記入すべきものがありません。",
    ),
    why: Phrase::new(
        "Table 4-4 ties each `item` to a kind of part. Table 4-5 gives each earthwork figure its own values of `constructionClass`, and a fill has one only as 路体盛土, 築堤盛土 or 路床盛土. A cut names its soil in `material`. No area, volume or thickness is negative. These are information: a pavement without `material` or `typicalThickness`, and `clearance` or `pavementClass` on a part that has no use for it.",
        "表 4-4 は要素種別ごとの `item`（数量区分）を示しています。表 4-5 は数量区分の図形ごとに `constructionClass`（施工区分）の値を定めており、盛土で記入するのは路体盛土、築堤盛土、路床盛土の場合だけです。掘削と床掘には `material` に土質区分名を記入します。面積、体積、厚さが負になることはありません。`material` や `typicalThickness` のない舗装と、対象外の形状に付いた `clearance` や `pavementClass` は、情報として示します。",
    ),
    example: Example {
        fixture: "complete.xml",
        good: "<Property label=\"constructionClass\" value=\"標準\"/>",
        bad: "<Property label=\"constructionClass\" value=\"片切掘削\"/>",
    },
    check: Check::JLandXml(check),
};

const EARTHWORK: [&str; 4] = ["areaFill", "areaCut", "areaExcavation", "areaBackfill"];

fn check(cx: &Context, report: &mut Report) {
    for (section, review) in Audit::of(cx).by_section(cx) {
        for (index, part) in section.parts.iter().enumerate() {
            let (element, name) = (cx.element(part.node), word(cx.text, part.name));
            let is_misnamed = is_earthwork(name) && !measures_earthwork(part, name);
            if review.blames(index) || is_misnamed || !element.is_sound() {
                continue;
            }
            let finding = negative(element)
                .or_else(|| item(element, name))
                .or_else(|| class(element, name))
                .or_else(|| missing(element, name))
                .or_else(|| useless(element, name));
            finding.into_iter().for_each(|finding| report.push(finding));
        }
    }
}

fn negative(part: Element) -> Option<Finding> {
    let mut amounts = part
        .attributes()
        .filter(|it| matches!(it.name(), "area" | "volume" | "typicalThickness"));
    amounts.find_map(|attribute| {
        let figure = Figure::read(attribute.value().trimmed()).filter(|it| it.value < 0.0)?;
        let (name, found) = (attribute.name(), number(figure.value, 3));
        // `section/volume` says what an area or a volume over that length should be.
        let is_derived =
            name != "typicalThickness" && feature::figure(part, "", "accountingLength").is_some();
        (!is_derived).then(|| {
            Finding::new(
                figure.span,
                message!(
                    "{name} is {found}, and cannot be negative",
                    "{name} が {found} です。負の値にはなりません"
                ),
            )
        })
    })
}

/// Table 4-4 is an open list, so only an item that it gives to another part is wrong.
fn item(part: Element, name: &str) -> Option<Finding> {
    let stated =
        (is_earthwork(name) || is_slope(name)).then(|| feature::text(part, "", "item"))??;
    let owner = match stated.text.as_str() {
        "路体盛土" | "築堤盛土" | "路床盛土" | "歩道盛土" | "路肩盛土" | "畦畔盛土" => {
            "areaFill"
        }
        "掘削" => "areaCut",
        "盛土法面" => "SlopeFill",
        "切土法面" => "SlopeCut",
        _ => return None,
    };
    let shown = quoted(&stated.text);
    (owner != name).then(|| {
        let message = message!(
            "the item {shown} is for `{owner}`, but this part is `{name}`",
            "数量区分 {shown} は `{owner}` 用ですが、この横断形状は `{name}` です"
        );
        let kind = attribute_span(part, "name");
        Finding::new(stated.span, message).related(kind, message!("its kind", "要素種別"))
    })
}

fn class(part: Element, name: &str) -> Option<Finding> {
    let stated = is_earthwork(name).then(|| feature::text(part, "", "constructionClass"))??;
    let is_of = |name: &str| {
        construction_classes(name)
            .iter()
            .any(|it| same_but_for_spaces(&stated.text, it))
    };
    let shown = quoted(&stated.text);
    if is_of(name) {
        let item = feature::text(part, "", "item").filter(|_| name == "areaFill")?;
        let unclassed = ["歩道盛土", "路肩盛土", "畦畔盛土", "土羽土"]
            .into_iter()
            .find(|it| *it == item.text)?;
        let message = message!(
            "`{unclassed}` takes no constructionClass, but has {shown}",
            "`{unclassed}` には施工区分を記入しませんが、{shown} とあります"
        );
        return Some(Finding::new(stated.span, message).at_most(Severity::Info));
    }
    // A value that no part has is `feature/value-list`'s to report.
    let owner = EARTHWORK.into_iter().find(|it| is_of(it))?;
    let own = construction_classes(name);
    let (en, ja) = (own.join(", "), own.join("、"));
    let message = message!(
        "constructionClass {shown} is for `{owner}`; `{name}` takes one of {en}",
        "施工区分 {shown} は `{owner}` 用です。`{name}` には {ja} のいずれかを記入します"
    );
    let choices = own
        .iter()
        .map(|it| Fix::change(Safety::Choice, stated.span, *it));
    Some(choices.fold(Finding::new(stated.span, message), Finding::fix))
}

fn missing(part: Element, name: &str) -> Option<Finding> {
    let (wanted, severity): (&[&str], _) = match name {
        "areaCut" | "areaExcavation" => (&["material"], Severity::Warning),
        "Pavement" => (&["material", "typicalThickness"], Severity::Info),
        _ => return None,
    };
    let attribute = wanted.iter().find(|it| {
        part.value(it)
            .is_none_or(|value| value.trimmed().text.is_empty())
    })?;
    let misspelt = part
        .attributes()
        .any(|it| it.name() != *attribute && near_miss::nearest(it.name(), [*attribute]).is_some());
    let message = message!(
        "`{name}` should state its {attribute}",
        "`{name}` には {attribute} を記入します"
    );
    (!misspelt).then(|| Finding::new(attribute_span(part, attribute), message).at_most(severity))
}

fn useless(part: Element, name: &str) -> Option<Finding> {
    part.child("Feature")?;
    let uses: [(_, &[&str]); 2] = [
        ("clearance", &["Carriageway", "RoadShoulder", "SideWalk"]),
        ("pavementClass", &["Pavement"]),
    ];
    let mut others = uses.into_iter().filter(|(_, users)| !users.contains(&name));
    let (label, users, stated) =
        others.find_map(|(label, users)| Some((label, users, feature::text(part, "", label)?)))?;
    let (en, ja) = (users.join(", "), users.join("、"));
    let message = message!(
        "{label} is for {en}, not for `{name}`",
        "{label} は {ja} に記入するもので、`{name}` には使いません"
    );
    let is_known = ROAD_PARTS.iter().any(|term| term.value == name);
    is_known.then(|| Finding::new(stated.span, message).at_most(Severity::Info))
}
