import v8 from 'node:v8';

// What V8 keeps about the code that it optimises grows for weeks, by about 50 KiB a day here, and would drown a small leak.
v8.setFlagsFromString('--no-opt --no-maglev --no-flush-bytecode --no-lazy-feedback-allocation');
