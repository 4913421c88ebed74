export * from '../../devices/light-command';
