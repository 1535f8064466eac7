import moment from './package/src/moment.js';

const dates = ['2020-02-29T10:20:30Z', '2021-W05-3', 'Tue, 01 Nov 2016 01:23:45 GMT', [2019, 1, 2]];
for (const date of dates) {
  const time = moment(date);
  time.format('dddd, MMMM Do YYYY, h:mm:ss a Z [week] wo Q');
  time.clone().add(1, 'month').subtract({ days: 3 }).startOf('week').endOf('year').calendar();
  time.from(moment.utc('12/25/1995 4pm', 'MM/DD/YYYY ha'));
  time.diff(moment.unix(0), 'months', true);
  time.isBetween('2000-01-01', '2030-01-01', 'day');
  time.utcOffset(120).set({ hour: 3 }).isoWeekday(2).toISOString();
}
moment.duration('P1Y2M3DT4H').add(5, 'minutes').humanize(true);
moment.duration(1e9).toISOString();
moment.updateLocale('en', { week: { dow: 1 } });
moment.weekdaysShort();
