from cograph_gui.app import main

raise SystemExit(main())
