import { historyMethods } from "./history";
import { pomodoroMethods } from "./pomodoro";
import { timerMethods } from "./timers";

export const timeMethods = { ...pomodoroMethods, ...timerMethods, ...historyMethods };
