use super::audit::Kind;
use super::wording::{Case, Topic, report_cases};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "section/gap",
    severity: Severity::Warning,
    source: "J-LandXML 1.7 §4-3-41",
    summary: Phrase::new(
        "Adjoining parts of a cross section do not meet.",
        "隣り合う横断形状の構成点がつながっていません。",
    ),
    why: Phrase::new(
        "The parts of one line (`desc`) run on from the centre outward, each from the point where the one before ends, and the left and right halves start from one point. A gap becomes a slit or a step in the 3D model. A structure drawn by its outline may fill the gap. Of the two points, the blame goes to the one that the other parts, the other side and the cross slope do not bear out. The standard asks for an unbroken line, so a part that stands apart by design, such as a detached frontage road or a stepped subgrade, is reported too: draw the piece between, or add an ignore comment.",
        "同じ横断名（`desc`）の横断形状は、幅員中心から外側へ、前の形状の終点から続けて記入します。左右の形状は同じ点から始まります。隙間は 3 次元モデルの裂け目や段差になります。外周で描いた構造物が間を埋めている場合は指摘しません。二つの点のうち、ほかの形状、反対側、横断勾配と整合しない方を指摘します。基準は連続した記入を求めているため、離れた副道や段差のある路床のように、設計上離れている形状も指摘します。間の形状を記入するか、抑制コメントを付けてください。",
    ),
    example: Example {
        fixture: "complete.xml",
        good: r#"<CrossSectPnt code="L2">-3.7500 52.3250</CrossSectPnt>"#,
        bad: r#"<CrossSectPnt code="L2">-3.7500 52.2350</CrossSectPnt>"#,
    },
    check: Check::JLandXml(|cx, report| report_cases(cx, report, Topic::Gap, finding)),
};

fn finding(case: &Case) -> Finding {
    let (name, other) = (case.name(), case.other_name());
    let (gap, tolerance) = (
        case.cx.length(case.verdict.fault.found),
        case.cx.length(case.cx.tolerance.length),
    );
    let message = if case.verdict.fault.kind == Kind::Split {
        message!(
            "the left and right halves start {gap} apart (tolerance {tolerance})",
            "左右の横断形状の始点が {gap} 離れています（許容差 {tolerance}）"
        )
    } else {
        message!(
            "{name} misses the adjoining {other} by {gap} (tolerance {tolerance})",
            "{name} が隣の {other} と {gap} 離れています（許容差 {tolerance}）"
        )
    };
    case.against(
        case.at_point(message),
        message!("it should meet this point", "この構成点とつながるはずです"),
    )
}
