// env: TZ=CET-1CEST,M3.5.0,M10.5.0/3
const summer = new Date(2024, 6, 14, 12), winter = new Date(2024, 0, 14, 12);
console.log(summer.toISOString(), summer.getTimezoneOffset(), winter.getTimezoneOffset());
// => 2024-07-14T10:00:00.000Z -120 -60
console.log(summer.toString().slice(0, 33)); // => Sun Jul 14 2024 12:00:00 GMT+0200
// Half past two is skipped in March, and comes twice in October.
console.log(new Date(2024, 2, 31, 2, 30).toISOString(), new Date(2024, 9, 27, 2, 30).toISOString());
// => 2024-03-31T01:30:00.000Z 2024-10-27T00:30:00.000Z
console.log(new Date(2024, 2, 31, 3, 30).toISOString(), new Date(2024, 9, 27, 3, 30).toISOString());
// => 2024-03-31T01:30:00.000Z 2024-10-27T02:30:00.000Z
winter.setMonth(6);
console.log(winter - summer); // => 0
