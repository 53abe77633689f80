import type { JSX } from 'preact';
import {
  describeSchedule,
  LAST_DAY,
  NEVER,
  ordinal,
  type ScheduleChoice,
  type Timing,
  toChoice,
  toCron,
  viewerTimezone,
  WEEKDAYS,
} from './schedule.ts';

const REPEATS: Record<ScheduleChoice['repeat'], string> = {
  never: 'No schedule',
  hourly: 'Every hour',
  daily: 'Every day',
  weekdays: 'Weekdays',
  weekly: 'Every week',
  monthly: 'Every month',
};
const AS_IT_IS = 'as-it-is';

const WEEK = [1, 2, 3, 4, 5, 6, 0].map((day) => [day, WEEKDAYS[day]] as const);
const MONTH = Array.from({ length: LAST_DAY }, (_, at) => [at + 1, ordinal(at + 1)] as const);

interface SelectProps {
  label: string;
  value: string | number;
  options: (readonly [value: string | number, text: string | undefined])[];
  onChange(value: string): void;
}

function Select({ label, value, options, onChange }: SelectProps): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface ScheduleFieldsProps {
  value: Partial<Timing>;
  onChange(value: Timing): void;
}

/** Chooses a schedule in words. A new one is in the viewer's zone; one that exists keeps its own. */
export function ScheduleFields({ value, onChange }: ScheduleFieldsProps): JSX.Element {
  const timezone = value.schedule ? (value.timezone ?? 'UTC') : viewerTimezone();
  const choice = toChoice(value.schedule);
  const { repeat, weekday, day, hour, minute } = choice ?? NEVER;
  const change = (changes: Partial<ScheduleChoice>): void =>
    onChange({ schedule: toCron({ ...(choice ?? NEVER), ...changes }), timezone });
  const unworded = choice ? [] : [[AS_IT_IS, describeSchedule(value.schedule, timezone)] as const];

  return (
    <div class="row schedule-fields">
      <Select
        label="Repeat"
        value={choice ? repeat : AS_IT_IS}
        options={[...unworded, ...Object.entries(REPEATS)]}
        onChange={(chosen) => change({ repeat: chosen as ScheduleChoice['repeat'] })}
      />
      {repeat === 'weekly' && (
        <Select
          label="Day"
          value={weekday}
          options={WEEK}
          onChange={(chosen) => change({ weekday: Number(chosen) })}
        />
      )}
      {repeat === 'monthly' && (
        <Select
          label="Day"
          value={day}
          options={MONTH}
          onChange={(chosen) => change({ day: Number(chosen) })}
        />
      )}
      {repeat !== 'never' && repeat !== 'hourly' && (
        <label class="field">
          <span>{timezone === viewerTimezone() ? 'Time' : `Time in ${timezone}`}</span>
          <input
            type="time"
            required
            value={[hour, minute].map((part) => String(part).padStart(2, '0')).join(':')}
            onChange={({ currentTarget: { value: time } }) => {
              // It is empty while a part is being retyped.
              if (time)
                change({ hour: Number(time.slice(0, 2)), minute: Number(time.slice(3, 5)) });
            }}
          />
        </label>
      )}
    </div>
  );
}
