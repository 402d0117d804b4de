export interface PomodoroSettings {
  work: number;
  shortBreak: number;
  longBreak: number;
  rounds: number;
  workIncrement: number;
  breakIncrement: number;
  autoAdvance: boolean;
}

export interface AlertSettings {
  /** A command, or whether to use the system's own. */
  notifier: boolean | string[];
  urgency: string;
  player: string[];
  endSound?: string;
  tickSound?: string;
}

/** The options of focus time, resolved: paths are absolute and lengths are milliseconds. */
export interface TimeSettings {
  dir: string;
  pomodoro: PomodoroSettings;
  /** The break that Third Time work earns, as a part of its length. */
  fraction: number;
  alerts: AlertSettings;
  hookTimeout: number;
}
