// Words that say nothing of a note's subject. They are indexed, for phrases, but no note has to hold them.

const ENGLISH = `a about above after again against all also am an and any anyone anything are as at be because been
before being below between both but by can could d did do does doing done during each either else ever for from further
had has have having he her here hers him his how however i if in into is it its itself just ll m may me might more most
much must my neither no nor not of on once only onto or other our ours over own re s same shall she should so some such
t than that the their theirs them then there these they this those through thus to too under until upon us ve very via
was we were what when where whether which while who whom whose why will with within without would yet you your yours`;

const RUSSIAN = `а без бы был была были было в во вот все вы где да для до его ее если есть же за и из или их к как
когда кто ли мне мы на над не нет но о об он она они оно от по под при про с со так там то тот ты у уже что чтобы это
этот я`;

const CHINESE_AND_JAPANESE = "的 了 是 在 和 与 也 吗 呢 の は が を に へ と で も や か な だ";

/** Folded. */
export const STOP_WORDS = new Set(`${ENGLISH} ${RUSSIAN} ${CHINESE_AND_JAPANESE}`.split(/\s+/));
