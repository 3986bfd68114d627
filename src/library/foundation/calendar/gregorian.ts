// The arithmetic of the Gregorian calendar, which like Apple's is Julian before 15 October 1582. A moment is a number
// of seconds since the start of 2001, and a day is a number of days since then.
import { notSupported } from '../../../machine/faults';
import { DAY } from '../values/date';
import type { Zone } from './zones';

/** With their NSCalendarUnit, in the order in which amounts are added. */
export const UNITS = {
  era: 2,
  year: 4,
  yearForWeekOfYear: 16384,
  quarter: 2048,
  month: 8,
  week: 256,
  weekOfYear: 8192,
  weekOfMonth: 4096,
  weekdayOrdinal: 1024,
  day: 16,
  weekday: 512,
  dayOfYear: 65536,
  hour: 32,
  minute: 64,
  second: 128,
  nanosecond: 32768,
} as const;

export type Unit = keyof typeof UNITS;
export type Parts = Partial<Record<Unit, number>>;

const MONTHS_IN: Parts = { year: 12, yearForWeekOfYear: 12, quarter: 3, month: 1 };
const DAYS_IN: Parts = { week: 7, weekOfYear: 7, weekOfMonth: 7, weekdayOrdinal: 7, day: 1, weekday: 1, dayOfYear: 1 };
const SECONDS_IN: Parts = { hour: 3600, minute: 60, second: 1, nanosecond: 1e-9 };
const JULIAN_DAY_OF_2001 = 2451911;
const JULIAN_DAY_OF_REFORM = 2299161;
/** In seconds. Far past it, a step of one day no longer changes a moment, and searches would not end. */
const FARTHEST = 1.8e14;
const { floor } = Math;

export function unitsIn(mask: number): Unit[] {
  return (Object.keys(UNITS) as Unit[]).filter((unit) => mask & UNITS[unit]);
}

export function modulo(value: number, divisor: number): number {
  return value - floor(value / divisor) * divisor;
}

/** Months and days out of range carry over. The year before 1 is 0. */
function dayOf(year: number, month: number, day: number): number {
  // Counted from March, so that a leap day ends its year.
  const [years, months] = [year + 4800 + floor((month - 3) / 12), modulo(month - 3, 12)];
  const common = day + floor((153 * months + 2) / 5) + 365 * years + floor(years / 4);
  const gregorian = common - floor(years / 100) + floor(years / 400) - 32045;
  return (gregorian >= JULIAN_DAY_OF_REFORM ? gregorian : common - 32083) - JULIAN_DAY_OF_2001;
}

function dateOf(day: number): [year: number, month: number, day: number] {
  const julian = day + JULIAN_DAY_OF_2001;
  const centuries = julian >= JULIAN_DAY_OF_REFORM ? floor((4 * (julian + 32044) + 3) / 146097) : 0;
  const inCentury = centuries ? julian + 32044 - floor((146097 * centuries) / 4) : julian + 32082;
  const years = floor((4 * inCentury + 3) / 1461);
  const inYear = inCentury - floor((1461 * years) / 4);
  const months = floor((5 * inYear + 2) / 153);
  return [
    100 * centuries + years - 4800 + floor(months / 10),
    ((months + 2) % 12) + 1,
    inYear - floor((153 * months + 2) / 5) + 1,
  ];
}

function weekdayOf(day: number): number {
  return modulo(day + 1, 7) + 1;
}

function nearby(moment: number): number {
  return Math.abs(moment) < FARTHEST
    ? moment
    : notSupported('calendar arithmetic on a date that is millions of years away');
}

export class Gregorian {
  constructor(
    readonly zone: Zone,
    readonly firstWeekday: number,
    readonly minimumDays: number,
  ) {}

  private split(moment: number): [day: number, seconds: number] {
    const local = nearby(moment) + this.zone.offsetAt(moment);
    return [floor(local / DAY), modulo(local, DAY)];
  }

  private join(day: number, seconds: number): number {
    return this.zone.momentOf(day * DAY + seconds);
  }

  private weekStart(day: number): number {
    return day - modulo(weekdayOf(day) - this.firstWeekday, 7);
  }

  /** The start of week 1 of the year or month that starts on this day. */
  private firstWeek(day: number): number {
    return this.weekStart(day + this.minimumDays - 1);
  }

  partsAt(moment: number): Record<Unit, number> {
    const [today, seconds] = this.split(moment);
    const [year, month, day] = dateOf(today);
    const yearForWeekOfYear =
      [year + 1, year].find((candidate) => today >= this.firstWeek(dayOf(candidate, 1, 1))) ?? year - 1;
    const weekSince = (start: number): number => floor((today - this.firstWeek(start)) / 7) + 1;
    const weekOfYear = weekSince(dayOf(yearForWeekOfYear, 1, 1));
    return {
      era: year > 0 ? 1 : 0,
      year: year > 0 ? year : 1 - year,
      yearForWeekOfYear,
      quarter: Math.ceil(month / 3),
      month,
      week: weekOfYear,
      weekOfYear,
      weekOfMonth: weekSince(dayOf(year, month, 1)),
      weekdayOrdinal: Math.ceil(day / 7),
      day,
      weekday: weekdayOf(today),
      dayOfYear: today - dayOf(year, 1, 1) + 1,
      hour: floor(seconds / 3600),
      minute: floor(seconds / 60) % 60,
      second: floor(seconds) % 60,
      nanosecond: floor(modulo(moment, 1) * 1e9),
    };
  }

  private dayFrom(parts: Parts): number {
    const {
      era = 1,
      month = 1,
      day,
      weekday,
      weekdayOrdinal,
      weekOfMonth,
      weekOfYear = parts.week,
      dayOfYear,
      yearForWeekOfYear,
    } = parts;
    const inEra = parts.year ?? yearForWeekOfYear ?? 1;
    const year = era > 0 ? inEra : 1 - inEra;
    const inWeek = (start: number, week: number): number =>
      this.firstWeek(start) + 7 * (week - 1) + modulo((weekday ?? this.firstWeekday) - this.firstWeekday, 7);
    if (day !== undefined) return dayOf(year, month, day);
    if (dayOfYear !== undefined) return dayOf(year, 1, dayOfYear);
    if (weekday !== undefined && weekdayOrdinal !== undefined) {
      const start = dayOf(year, weekdayOrdinal < 0 ? month + 1 : month, 1);
      return (
        start + modulo(weekday - weekdayOf(start), 7) + 7 * (weekdayOrdinal < 0 ? weekdayOrdinal : weekdayOrdinal - 1)
      );
    }
    if (weekOfYear !== undefined && (weekday !== undefined || yearForWeekOfYear !== undefined))
      return inWeek(dayOf(yearForWeekOfYear ?? year, 1, 1), weekOfYear);
    return weekOfMonth !== undefined && weekday !== undefined
      ? inWeek(dayOf(year, month, 1), weekOfMonth)
      : dayOf(year, month, 1);
  }

  momentFrom(parts: Parts): number {
    const { hour = 0, minute = 0, second = 0, nanosecond = 0 } = parts;
    return this.join(this.dayFrom(parts), hour * 3600 + minute * 60 + second) + nanosecond / 1e9;
  }

  /** Whether no part had to carry over. */
  isValid(parts: Parts): boolean {
    const actual = this.partsAt(this.momentFrom(parts));
    return (Object.keys(parts) as Unit[]).every((unit) => unit === 'nanosecond' || parts[unit] === actual[unit]);
  }

  /** Days and more keep the time on the clock, and months keep to the end of a shorter month. */
  add(moment: number, unit: Unit, amount: number): number {
    if (amount === 0 || unit === 'era') return moment;
    if (SECONDS_IN[unit]) return moment + amount * SECONDS_IN[unit];
    const [today, seconds] = this.split(moment);
    if (DAYS_IN[unit]) return this.join(today + amount * DAYS_IN[unit], seconds);
    const [year, month, day] = dateOf(today);
    const target = month + amount * MONTHS_IN[unit]!;
    return this.join(Math.min(dayOf(year, target, day), dayOf(year, target + 1, 1) - 1), seconds);
  }

  /** Adds without changing any larger unit. */
  roll(moment: number, unit: Unit, amount: number): number {
    const larger = (
      { month: 'year', day: 'month', weekday: 'weekOfYear', hour: 'day', minute: 'hour', second: 'minute' } as Partial<
        Record<Unit, Unit>
      >
    )[unit];
    if (!larger) return this.add(moment, unit, amount);
    const [first, count] = this.range(unit, larger, moment)!;
    const place = this.partsAt(moment)[unit] - first;
    return this.add(moment, unit, modulo(place + amount, count) - place);
  }

  /** The whole amounts of each unit that lead from one moment to another, the largest first. */
  difference(from: number, to: number, units: readonly Unit[], countsQuarters = false): Parts {
    const parts: Parts = {};
    const direction = Math.sign(nearby(to) - nearby(from));
    let reached = from;
    // A Mac counts no quarters, and leaves their months to the smaller units.
    for (const unit of units) {
      if (unit === 'quarter' && !countsQuarters) {
        parts[unit] = 0;
        continue;
      }
      const usualLength = SECONDS_IN[unit] ?? (DAYS_IN[unit] ?? (MONTHS_IN[unit] ?? Infinity) * 30.436875) * DAY;
      let amount = Math.trunc((to - reached) / usualLength);
      if (!SECONDS_IN[unit] && unit !== 'era' && direction) {
        const overshoots = (candidate: number): boolean => (this.add(reached, unit, candidate) - to) * direction > 0;
        while (amount !== 0 && overshoots(amount)) amount -= direction;
        while (!overshoots(amount + direction)) amount += direction;
      }
      parts[unit] = amount;
      reached = this.add(reached, unit, amount);
    }
    return parts;
  }

  startOf(unit: Unit, moment: number): number {
    const [today, seconds] = this.split(moment);
    const [year, month] = dateOf(today);
    if (SECONDS_IN[unit]) return moment - modulo(seconds, SECONDS_IN[unit]);
    if (unit === 'era') return this.join(dayOf(1, 1, 1), 0);
    if (unit === 'yearForWeekOfYear') return this.join(this.firstWeek(dayOf(this.partsAt(moment)[unit], 1, 1)), 0);
    if (MONTHS_IN[unit]) return this.join(dayOf(year, month - ((month - 1) % MONTHS_IN[unit]), 1), 0);
    return this.join(DAYS_IN[unit] === 7 && unit !== 'weekdayOrdinal' ? this.weekStart(today) : today, 0);
  }

  endOf(unit: Unit, moment: number): number {
    const start = this.startOf(unit, moment);
    return this.startOf(unit, this.add(unit === 'yearForWeekOfYear' ? start + 14 * DAY : start, unit, 1));
  }

  /** Which of the smaller units it is within the larger one, from 1. */
  ordinality(smaller: Unit, larger: Unit, moment: number): number | undefined {
    if (UNIT_ORDER.indexOf(smaller) <= UNIT_ORDER.indexOf(larger)) return undefined;
    if (smaller === 'weekdayOrdinal' || (smaller === 'weekday' && DAYS_IN[larger] !== 7))
      return Math.ceil(this.ordinality('day', larger, moment)! / 7);
    const start = this.startOf(larger, moment);
    const first = DAYS_IN[smaller] === 7 ? this.join(this.firstWeek(this.split(start)[0]), 0) : start;
    return moment < first ? 0 : this.difference(first, moment, [smaller], true)[smaller]! + 1;
  }

  /** The first value and the number of values that the smaller unit has within the larger one. */
  range(smaller: Unit, larger: Unit, moment: number): [number, number] | undefined {
    const last = this.ordinality(smaller, larger, this.endOf(larger, moment) - 1);
    if (last === undefined) return undefined;
    if (SECONDS_IN[smaller]) return [0, smaller === 'hour' ? 24 : smaller === 'nanosecond' ? 1e9 : 60];
    if (smaller === 'weekday') return [1, 7];
    const first = this.ordinality(smaller, larger, this.startOf(larger, moment))!;
    return [first, last - first + 1];
  }

  /** The nearest moment after or before this one that has these parts. Smaller units than those given are at their start. */
  nextMatch(moment: number, wanted: Parts, direction: 1 | -1, poll: () => void): number | undefined {
    const units = UNIT_ORDER.filter((unit) => wanted[unit] !== undefined && unit !== 'nanosecond');
    if (units.length === 0) return undefined;
    const step = (unit: Unit, from: number): number =>
      direction > 0 ? this.endOf(unit, from) : this.startOf(unit, from) - 1;
    const smallest = units.at(-1)!;
    let candidate = direction > 0 ? step(smallest, moment) : moment - 1e-3;
    for (let tries = 0; tries < MOST_MATCHING_STEPS; tries++) {
      poll();
      const parts = this.partsAt(candidate);
      const wrong = units.find((unit) => parts[unit] !== wanted[unit]);
      if (!wrong) return this.startOf(smallest, candidate);
      if (wrong === 'era') break;
      candidate = step(wrong === 'weekOfMonth' || wrong === 'weekdayOrdinal' ? 'day' : wrong, candidate);
    }
    return undefined;
  }
}

const UNIT_ORDER = Object.keys(UNITS) as Unit[];
/** Enough to find a leap day on a given weekday. */
const MOST_MATCHING_STEPS = 5000;
