<div><span>é</div>
</p>
<input type="submit"></input>
<a id="x" id="y">1</a>
<h1>true
