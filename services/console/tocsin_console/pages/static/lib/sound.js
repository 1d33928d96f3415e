// The console's tones, and the button that mutes them or says that the browser blocks them.

import { h } from "./dom.js";

const TONES = { trouble: [880, 660, 880, 660], assigned: [660, 990] };
const NOTE_S = 0.18;
let audio;
let busyUntil = 0;
let owed = null;
let wasBlocked = false;

const isMuted = () => sessionStorage.muted === "yes";
const isBlocked = () => audio?.state !== "running";

export const soundButton = h("button", {
  type: "button",
  onclick() {
    if (isMuted() || !wasBlocked) sessionStorage.muted = isMuted() ? "no" : "yes";
    draw();
    play("assigned");
  },
});

function draw() {
  const [text, tone] = isMuted()
    ? ["Sound muted", "caution"]
    : isBlocked()
      ? ["Allow sound", "danger"]
      : ["Sound on", ""];
  Object.assign(soundButton, { textContent: text, className: tone });
}

function wake() {
  wasBlocked = isBlocked();
  if (wasBlocked) audio?.resume();
}

export function prepareSound() {
  audio ??= new AudioContext();
  audio.onstatechange = () => {
    draw();
    if (owed) play(owed);
  };
  draw();
}

/** A trouble that comes while the browser blocks sound is played once it allows it. */
export function play(name) {
  if (isMuted()) return;
  if (isBlocked()) {
    if (name === "trouble") owed = name;
    return;
  }
  owed = null;
  const start = Math.max(audio.currentTime, busyUntil);
  if (start - audio.currentTime > (name === "trouble" ? 2.5 * NOTE_S : 0)) return;
  busyUntil = start + TONES[name].length * NOTE_S;
  TONES[name].forEach((frequency, n) => {
    const at = start + n * NOTE_S;
    const note = new OscillatorNode(audio, { frequency, type: "triangle" });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.4, at).exponentialRampToValueAtTime(0.02, at + NOTE_S);
    note.connect(volume).connect(audio.destination);
    note.start(at);
    note.stop(at + NOTE_S);
  });
}

addEventListener("pointerdown", wake, true);
addEventListener("keydown", wake, true);
