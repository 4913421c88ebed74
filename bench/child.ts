// The process that `measureApart` starts: it calls one exported function and prints what that gives.

const [file = '', name = '', args = '[]'] = process.argv.slice(2);

const measure = require(file)[name]; // eslint-disable-line import/no-dynamic-require

Promise.resolve(measure(...JSON.parse(args))).then((figures) => console.log(JSON.stringify(figures)), (error) => {
  console.error(error);
  // A home that was left running would keep the process alive.
  process.exit(1); // eslint-disable-line no-process-exit
});
