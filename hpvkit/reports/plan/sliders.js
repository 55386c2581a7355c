// Redo a plan's choice as its sliders move. It is handed counts, prices and words, and knows nothing of what they are.
// It follows best_within and icer_table, and a test holds it to them.
(() => {
  const form = document.getElementById("plan-sliders");
  const sentence = document.getElementById("plan-sentence");
  const figure = document.getElementById("plan-frontier");
  const plan = JSON.parse(document.getElementById("plan-numbers").textContent);
  const boxes = [...form.querySelectorAll("input[type=number]")];
  const TODAY = 0;

  // A box shows its figure rounded, so while it is untouched the plan's own is used.
  function setting(name) {
    const box = form.elements[name];
    const value = !box || box.value === box.defaultValue ? plan.settings[name] : box.value;
    return value === "" && name === "budget" ? Infinity : Number(value);
  }

  function choose(threshold, budget) {
    const purchases = Object.entries(plan.counts).map(([name, counts]) => [setting(name), counts]);
    const spent = (period, place) => purchases.reduce((sum, [price, counts]) => sum + price * counts[period][place], 0);
    const all = plan.names.map((name, place) => {
      const yearly = spent("yearly", place);
      const fits = yearly <= budget + plan.rounding;
      return { name, place, yearly, cost: spent("cost", place), effect: plan.effect[place], fits };
    });
    const fitting = all.filter((each) => each.fits);
    const benefit = (each) => threshold * each.effect - each.cost;
    const best = fitting.reduce((leader, each) => (benefit(each) > benefit(leader) ? each : leader));
    return { all, best, frontier: frontierOf(fitting) };
  }

  function frontierOf(strategies) {
    const slope = (from, to) => (to.cost - from.cost) / (to.effect - from.effect);
    const ranked = [...strategies].sort((a, b) => a.cost - b.cost || b.effect - a.effect || (a.name < b.name ? -1 : 1));
    const kept = [];
    for (const next of ranked) {
      if (kept.length && next.effect <= kept.at(-1).effect) continue;
      while (kept.length > 1 && slope(kept.at(-2), kept.at(-1)) > slope(kept.at(-1), next) * (1 + 1e-9)) kept.pop();
      kept.push(next);
    }
    return kept;
  }

  function number(value, digits = 3, notation = Math.abs(value) < 1e6 ? "standard" : "compact", compactDisplay = "long") {
    return value.toLocaleString("en", { maximumSignificantDigits: digits, notation, compactDisplay }).replace("-", "−");
  }
  const money = (value) => `${plan.sign}\u00a0${value < 100 ? value.toFixed(2) : number(value)}`;

  const words = (key, values) => plan.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

  function say({ best }, threshold, budget) {
    const lead = words(budget < Infinity ? "bestWithin" : "best", { threshold: money(threshold), budget: money(budget) });
    const deaths = Math.round(plan.deaths[best.place]);
    const health = words(deaths < 0 ? "allows" : "averts", { deaths: number(Math.abs(deaths), 2) });
    const spending = words(best.yearly > 0 ? "more" : "less", { amount: money(Math.abs(best.yearly)) });
    const name = Object.assign(document.createElement("b"), { textContent: plan.labels[best.place] });
    sentence.replaceChildren(lead, name, ". ", words(best.place === TODAY ? "noChange" : "outcome", { health, spending }));
  }

  function shape(tag, attributes, ...children) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.append(...children);
    return element;
  }

  // A scale from values to pixels, with round ticks.
  function axis(values, from, to, count) {
    const spread = Math.max(...values) - Math.min(...values) || 1;
    const [low, high] = [Math.min(...values) - spread / 20, Math.max(...values) + spread / 20];
    const power = 10 ** Math.floor(Math.log10(spread / count));
    const step = [1, 2, 5, 10].map((each) => each * power).find((each) => each >= spread / count);
    const ticks = [];
    for (let place = Math.ceil(low / step); place * step <= high; place++) ticks.push(place * step || 0);
    return Object.assign((value) => from + ((value - low) / (high - low)) * (to - from), { low, high, ticks });
  }

  function draw({ all, best, frontier }, threshold) {
    const [width, height, left, top, bottom] = [figure.clientWidth || 640, 300, 48, 24, 260];
    // The view leaves out the far ends of the frontier, which would squeeze the part where the choice lies.
    const at = frontier.indexOf(best);
    const shown = [all[TODAY], best, ...frontier.slice(Math.max(at - 4, 0), at + 4)];
    const x = axis(shown.map((each) => each.effect), left, width - 8, width / 100);
    const y = axis(shown.map((each) => each.cost), bottom, top, 6);
    const tick = (value) => number(value, 3, "compact", "short");
    const text = (content, across, down, anchor, kind = "") =>
      shape("text", { x: across, y: down, "text-anchor": anchor, class: kind }, content);
    const line = (points, kind) =>
      shape("polyline", { points: points.map((each) => `${x(each.effect)},${y(each.cost)}`).join(" "), class: kind });
    const dot = (each, r, kind) =>
      shape("circle", { cx: x(each.effect), cy: y(each.cost), r, class: kind }, shape("title", {}, each.name));
    const tangent = [x.low, x.high].map((effect) => ({ effect, cost: best.cost + threshold * (effect - best.effect) }));
    const label = (each, content, rise) =>
      text(content, x(each.effect), y(each.cost) + rise, x(each.effect) > width - 50 ? "end" : "middle", "named");
    const plot = { x: left, y: top, width: width - 8 - left, height: bottom - top };
    const picture = shape(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": words("picture") },
      ...y.ticks.map((cost) => line([{ effect: x.low, cost }, { effect: x.high, cost }], cost ? "grid" : "zero")),
      ...y.ticks.map((cost) => text(tick(cost), left - 6, y(cost) + 4, "end")),
      ...x.ticks.map((effect) => text(tick(effect), x(effect), bottom + 16, "middle")),
      text(words("costAxis", plan), 0, 12, "start"),
      text(words("effectAxis"), width - 8, height - 4, "end"),
      shape(
        "svg", // an inner one clips what falls outside
        { ...plot, viewBox: Object.values(plot).join(" ") },
        ...all.map((each) => dot(each, 2.5, each.fits ? "fits" : "over")),
        line(tangent, "threshold"),
        line(frontier, "frontier"),
        ...frontier.map((each) => dot(each, 4, "efficient")),
        dot(all[TODAY], 5, "today"),
        dot(best, 7, "best"),
      ),
      ...(best.place === TODAY ? [] : [label(all[TODAY], words("todayDot"), -11)]),
      label(best, words(best.place === TODAY ? "bothDot" : "bestDot"), 22),
    );
    figure.replaceChildren(picture);
  }

  function redo() {
    const wrong = boxes.find((box) => !box.validity.valid || (box.value === "" && box.name !== "budget"));
    if (wrong) {
      sentence.textContent = words("wrong", { label: wrong.labels[0].textContent, least: number(Number(wrong.min)) });
      figure.replaceChildren();
      return;
    }
    for (const box of boxes) box.nextElementSibling.value = Math.min(setting(box.name), box.nextElementSibling.max);
    const [threshold, budget] = [setting("threshold"), setting("budget")];
    const choice = choose(threshold, budget);
    say(choice, threshold, budget);
    draw(choice, threshold);
    form.dataset.best = choice.best.name;
    form.dataset.frontier = JSON.stringify(choice.frontier.map((each) => each.name));
  }

  form.addEventListener("input", ({ target }) => {
    if (target.type === "range") {
      const box = target.previousElementSibling;
      const unlimited = box.name === "budget" && target.valueAsNumber >= Number(target.max);
      box.value = unlimited ? "" : Math.max(Number(target.valueAsNumber.toPrecision(3)), box.min);
    }
    redo();
  });
  form.addEventListener("reset", () => setTimeout(redo));
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("resize", redo);
  redo();
})();
