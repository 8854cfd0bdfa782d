// The yardstick for the tool's start-up time.
return 0;
