<span>1</span>
<!-- never closed
